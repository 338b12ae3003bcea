"""A submission's activities, each beside the emissions that it gives. The seed crt_inputs says which cells they are."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from math import isclose

from plumebook.crt_layout import GASES, KT_PER_UNIT, is_within, of_table
from plumebook.importing.cells import Figure, Year, published_codes, summed
from plumebook.project import seed
from plumebook.reader.spellings import fold

Cells = dict[str, str]
FUELS = {row["fuel"]: row for row in seed("crt_fuel_rows")}


@dataclass
class Factor:
    """emission = (activity - deduction) x factor x scale - recovery, with `scale` to kt."""

    cells: Cells
    scale: float
    emission: Figure | None
    recovery: float = 0
    maximum: float = float("inf")


@dataclass
class Line:
    """One activity in one year. `code` is the row of the submission that its emissions belong to."""

    code: str
    table: str
    cells: Cells
    activity: Figure | None
    carried: Cells
    factors: dict[str, Factor] = field(default_factory=dict)
    deduction: float = 0
    # Further rows that hold only if the line is used: their table, their cells and their figure.
    rows: list[tuple[str, Cells, Figure | None]] = field(default_factory=list)
    # The method that the line needs, as a cell of the table inventories
    choice: Cells = field(default_factory=dict)
    # Biogenic CO2 that is stored, which counts against the category's fossil CO2
    stored: float = 0


@cache
def _sector(code: str) -> dict[str, str] | None:
    name = published_codes().find(("sector",), code)
    return next((row for row in seed("sectors") if row["sector"] == name), None)


def _fuels(year: Year, code: str, listed: list[tuple[str, str]]) -> dict[str, list[str]]:
    """Each fuel of a row, with the codes that give it: the row's own, or else those below it."""
    found: dict[str, list[str]] = {}
    codes = {each for each, _ in listed if is_within(each, code)}
    parent = code.rpartition(".")[0]
    # A row that is all of its parent, as 1.A.5.b often is, may leave its fuels to that.
    if (
        not codes
        and year.number(code, "activity")
        and isclose(year.number(code, "activity"), year.number(parent, "activity"))
    ):
        codes = {parent}
    top = {each for each in codes if not any(each.startswith(f"{other}.") for other in codes)}
    for each, fuel in (pair for pair in listed if pair[0] in top):
        found.setdefault(fuel, []).append(each)
    for group in {FUELS[fuel]["part_of"] for fuel in found} & set(found):
        fuels = [fuel for fuel in found if FUELS[fuel]["part_of"] == group]
        parts = sum(year.number(each, "activity", "", fuel) for fuel in fuels for each in found[fuel])
        whole = sum(year.number(each, "activity", "", group) for each in found[group])
        for fuel in [group] if abs(parts - whole) <= 1e-9 * whole else fuels:
            del found[fuel]
    return found


def _leaves(year: Year, code: str, children: dict[str, list[str]]) -> Iterator[str]:
    """The finest rows that we have a sector for, as far down as they add up."""
    parts = children.get(code, [])
    columns = [("activity", ""), *(("emissions", gas) for gas in GASES)]
    gaps = [year.number(code, *at) - sum(year.number(part, *at) for part in parts) for at in columns]
    adds_up = all(abs(gap) <= 1e-7 * abs(year.number(code, *at)) + 1e-12 for gap, at in zip(gaps, columns, strict=True))
    sector = _sector(code)
    # What lies within one of our categories must all be ours.
    is_category = sector and (sector["subcategory"] or sector["category"]).startswith(sector["category"])
    has_stranger = is_category and any(not _sector(part) and year.number(part, "activity") for part in parts)
    if sector and not (parts and adds_up and not has_stranger and any(_sector(part) for part in parts)):
        yield code
    else:
        for part in parts:
            yield from _leaves(year, part, children)


def net_to_gross(fuel: str) -> float:
    group = next(row["fuel_group"] for row in seed("fuels") if row["fuel"] == fuel)
    rows = [row for row in seed("net_to_gross") if row["fuel_group"] == group and row["fuel"] in ("", fuel)]
    return float(max(rows, key=lambda row: row["fuel"])["value"])


def positive(figure: Figure | None) -> Figure | None:
    """Recovery is negative in the CRT. What is not estimated or is confidential deducts nothing."""
    if figure and isinstance(figure.value, str):
        return None if {"NE", "C"} & set(figure.value.split(",")) else figure
    return figure and Figure(abs(figure.number), figure.place)


def cells_of(text: str, **names: str) -> Cells:
    """From the seed's form: fuel={fuel}|unit=TJ."""
    return dict(pair.split("=") for pair in text.format(**names).split("|") if pair)


def _lines_of(table: str) -> list[list[Cells]]:
    """The seed's rows for each line of a table. The activity is the first."""
    rows = of_table("crt_inputs", table)
    return [[row for row in rows if row["line"] == first["line"]] for first in rows if first["role"] == "activity"]


def _line(code: str, rows: list[Cells], figure: Callable[[Cells], Figure | None], **names: str) -> Line:
    """`figure` reads the submission's cell for a row of the seed."""
    first = rows[0]
    cells, carried = (cells_of(first[column], **names) for column in ("input_cells", "carried_cells"))
    line = Line(code, first["input_table"], cells, figure(first), carried, choice=cells_of(first["choice"]))
    for row in rows[1:]:
        cells, amount = cells_of(row["input_cells"], **names), positive(figure(row))
        if row["role"] == "factor":
            factor = Factor(cells, KT_PER_UNIT[cells["unit"]] if cells else 1, figure(row))
            factor.maximum = float(row["maximum"] or "inf")
            line.factors[cells.get("gas", row["gas"])] = factor
        elif row["role"] == "deduction":
            if amount and line.activity and amount.number < line.activity.number:
                line.deduction = amount.number
                line.rows.append((row["input_table"], cells, amount))
        elif amount and (amount.number or row["role"] == "recovery"):
            line.factors[row["gas"]].recovery += amount.number
            line.rows.append((row["input_table"], cells, amount))
    return line


def _by_fuel(year: Year, rows: list[Cells]) -> Iterator[Line]:
    children: dict[str, list[str]] = {}
    paths = [code.split(".") for code in {key.code for key in year.figures}]
    for code in sorted({".".join(path[:depth]) for path in paths for depth in range(1, len(path) + 1)}):
        children.setdefault(code.rpartition(".")[0], []).append(code)
    listed = list(dict.fromkeys((key.code, key.fuel) for key in year.figures if key.fuel))
    for code in _leaves(year, rows[0]["code"], children):
        sector = _sector(code) or {}
        for fuel, codes in _fuels(year, code, listed).items():

            def figure(row: Cells) -> Figure | None:
                gas = row["gas"] if row["role"] == "factor" else ""
                return summed(year.get(each, row["quantity"], gas, fuel) for each in codes)  # noqa: B023

            line = _line(code, rows, figure, sector=sector["sector"], category=sector["category"], fuel=fuel)
            basis = summed(year.get(each, "basis", "", fuel) for each in codes)
            if basis and "GCV" in str(basis.value):
                line.cells["basis"] = "gross"
                for factor in line.factors.values():
                    factor.scale *= net_to_gross(fuel)
            if FUELS[fuel]["co2_as"]:
                line.stored = line.factors["CO2"].recovery
                line.factors = {FUELS[fuel]["co2_as"]: line.factors.pop("CO2"), **line.factors}
            yield line


def _by_row(year: Year, rows: list[Cells], has_recovery: set[str]) -> Line:
    code = rows[0]["code"]
    if code in has_recovery:
        rows = [row | {"input_cells": f"{row['input_cells']}|{row['if_recovered']}"} for row in rows]
    elif any(row["if_recovered"] for row in rows):
        rows = [row for row in rows if row["role"] != "recovery"]

    def figure(row: Cells) -> Figure | None:
        gas = row["gas"] if row["role"] == "factor" else ""
        parts = [column["quantity"] for column in seed("crt_columns") if column["part_of"] == row["otherwise"]]
        is_undivided = row["otherwise"] and not any(year.get(code, part, gas) for part in parts)
        return year.get(row["code"], row["otherwise"] if is_undivided else row["quantity"], gas)

    line = _line(code, rows, figure)
    if not rows[0]["quantity"]:
        key = figure(rows[1])
        line.activity = key if key and isinstance(key.value, str) else Figure("IE", "the table has no such figure")
    return line


def background(year: Year, has_recovery: set[str], *tables: str) -> Iterator[Line]:
    """The lines of these tables of the CRT, or else of all. `has_recovery` has the codes that recover in any year."""
    for table in tables or dict.fromkeys(row["table_name"] for row in seed("crt_inputs") if row["table_name"] != "NFR"):
        for rows in _lines_of(table):
            yield from _by_fuel(year, rows) if rows[0]["line"] == "fuel" else [_by_row(year, rows, has_recovery)]


def combustion(year: Year) -> Iterator[Line]:
    return background(year, set(), "Table1.A(a)")


def wastewater(year: Year) -> Iterator[Line]:
    return background(year, set(), "Table5.D")


def solid_waste(year: Year, has_recovery: set[str]) -> Iterator[Line]:
    return background(year, has_recovery, "Table5.B", "Table5.C")


def air_pollutants(year: Year) -> Iterator[Line]:
    for rows in _lines_of("NFR"):
        first = rows[0]
        if first["line"] == "fuel":
            yield from _by_nfr_fuel(year, *rows)
        elif activity := year.get(first["code"].replace(".", ""), first["quantity"]):
            line = _by_row(year, rows, set())
            line.activity = activity
            yield line


def _by_nfr_fuel(year: Year, activity: Cells, factor: Cells) -> Iterator[Line]:
    """The NFR has one emission for all the fuels of a row, so they all take the same factor."""
    mapped = {(row["kind"], fold(row["published"])): row["code"] for row in seed("extract_codes")}
    rows = [activity] + [
        factor | {"gas": row["gas"], "input_cells": factor["input_cells"].replace("{gas}", row["gas"])}
        for row in seed("gases")
        if row["kind"] == "pollutant"
    ]
    codes = {row["category"]: row["crt_code"] for row in seed("categories")}
    for sector in (name for (kind, _), name in mapped.items() if kind == "nfr_sector"):
        category = next(row["category"] for row in seed("sectors") if row["sector"] == sector)
        fuels = {
            fuel: figure
            for key, figure in year.figures.items()
            if key[:2] == (category, activity["quantity"]) and (fuel := mapped.get(("nfr_fuel", fold(key.fuel))))
        }
        burnt = sum(figure.number for figure in fuels.values())
        for index, (fuel, figure) in enumerate(fuels.items()):
            share = figure.number / burnt if burnt else index == 0

            def part(row: Cells) -> Figure | None:
                whole = year.get(codes[category], row["quantity"], row["gas"])  # noqa: B023
                return Figure(whole.number * share, whole.place) if whole and whole.number else whole  # noqa: B023

            line = _line(codes[category], rows, part, sector=sector, category=category, fuel=fuel)
            line.activity = figure
            yield line
