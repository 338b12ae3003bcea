"""Summary 2, Table 8 (recalculations) and Table 9 (completeness) of the common reporting tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from plumebook import diff
from plumebook.exports.figures import GASES, KT, Figures, is_within
from plumebook.exports.sheets import Book, Cell, figure, total
from plumebook.project import seed
from plumebook.warehouse import EVERYTHING, Warehouse

BASKETS = ("HFCs", "PFCs", "Unspecified mix of HFCs and PFCs", "SF6", "NF3")
RECALCULATIONS = [
    "Year",
    "Category",
    "Gas",
    "Previous submission (kt CO2e)",
    "Latest submission (kt CO2e)",
    "Difference (kt CO2e)",
]
RECALCULATIONS += [
    "Difference (%)",
    "Impact on the total without LULUCF (%)",
    "Impact on the total with LULUCF (%)",
    "Causes",
]
COMPLETENESS = ["Key", "Gas", "Category", "Source", "Years", "Explanation"]
Lines = Iterator[list[Any]]


def write(book: Book, figures: Figures, previous: Warehouse | None) -> None:
    headers = ["Year", "Category", *(f"{gas} (kt CO2e)" for gas in (*GASES, *BASKETS, "Total")), "Incomplete"]
    book.table("Summary2", "Summary 2: CO2 equivalent emissions", headers, _summary(figures))
    if previous:
        book.table(
            "Table8",
            f"Table 8: recalculations against {previous.path.name}",
            RECALCULATIONS,
            _recalculations(figures, previous),
        )
    book.table(
        "Table9",
        "Table 9: what is not estimated (NE), or is reported elsewhere (IE)",
        COMPLETENESS,
        _completeness(figures),
    )


def _columns(*sides: Figures) -> dict[str, list[str]]:
    """The gases of each column. Any other is in the total alone."""
    columns = {gas: [gas] for gas in (*GASES, *BASKETS)}
    for row in seed("fluorinated_gases"):
        columns.get(row["basket"], []).append(row["fluorinated_gas"])
    return columns | {"Total": sorted({*GASES, *(gas for side in sides for _, gas in side.lines)})}


def _rows(figures: Figures) -> list[tuple[str, str]]:
    codes = [figures.codes[row["category"]] for row in seed("crt_rows") if row["crt_table"] == "Summary2"]
    return [("", "Total (net emissions)"), *((code, f"{code} {figures.labels[code]}") for code in codes)]


def _totals(figures: Figures) -> dict[int, dict[str, Any]]:
    rows = figures.warehouse.select("fct_national_totals", pool="CO2e", **figures.chosen)
    return {row["year"]: row for row in rows}


def _summary(figures: Figures) -> Lines:
    columns = _columns(figures).values()
    for year, totals in _totals(figures).items():
        lacking = (
            None
            if totals["is_complete"]
            else ", ".join(filter(None, (totals["lacking_sectors"], totals["lacking"]))) or "yes"
        )
        for code, name in _rows(figures):
            yield [
                year,
                name,
                *(figures.co2e(year, code, gases) for gases in columns),
                figures.incomplete(year, code) if code else lacking,
            ]
        for name, column in (("without", "without_land_use_t"), ("with", "total_t")):
            yield [
                year,
                f"Total CO2 equivalent emissions {name} LULUCF",
                *[None] * (len(columns) - 1),
                totals[column] / KT,
                lacking,
            ]


def _recalculations(figures: Figures, previous: Warehouse) -> Lines:
    """The official rows, for the years that both submissions have."""
    region, inventory = figures.chosen["region"], figures.chosen["inventory"]
    names = previous.column("select inventory from dim_inventory")
    earlier = inventory if inventory in names else previous.choose("inventory", None, "dim_inventory")
    previous.choose("region", region, EVERYTHING)
    old = Figures(previous, figures.chosen | {"inventory": earlier})
    causes = defaultdict(list)
    for row in diff.compare(diff.Side(previous, earlier), diff.Side(figures.warehouse, inventory), region).causes:
        if row["change_co2e_t"]:
            causes[row["year"], row["gas"]].append(row)
    codes = {
        row["category"]: row["code"] for rows in (*old.reported.values(), *figures.reported.values()) for row in rows
    } | figures.codes
    totals, columns = _totals(figures), _columns(figures, old)
    for year in sorted(totals.keys() & _totals(old).keys()):
        for code, name in _rows(figures):
            for column, gases in columns.items():
                before, after = old.co2e(year, code, gases), figures.co2e(year, code, gases)
                amounts = [cell if isinstance(cell, float) else 0.0 for cell in (before, after)]
                if not any(amounts):
                    continue
                change = (
                    amounts[1] - amounts[0] if abs(amounts[1] - amounts[0]) > 1e-11 * max(map(abs, amounts)) else 0.0
                )
                wholes = (
                    amounts[0],
                    None if code[:1] == "4" else totals[year]["without_land_use_t"] / KT,
                    totals[year]["total_t"] / KT,
                )
                found = {
                    f"{row['category']}: {row['cause']}"
                    for gas in gases
                    for row in causes[year, gas]
                    if change and is_within(codes.get(row["category"], ""), code)
                }
                shares = [100 * change / whole if whole else None for whole in wholes]
                yield [year, name, column, before, after, change, *shares, "; ".join(sorted(found))[:1000] or None]


def _completeness(figures: Figures) -> Lines:
    found: dict[tuple[str, ...], set[int]] = defaultdict(set)
    greenhouse = {gas for gases in _columns(figures).values() for gas in gases}
    for (year, measure, gas), entries in figures.entries.items():
        for entry in entries if measure == "emissions" else ():
            row = entry.row or {}
            keys = {"NE"} if row["missing"] else set(str(row["notation_key"]).split(",")) & {"NE", "IE"}
            for key in keys if not entry.memo_in else ():
                reason = f"The inputs lack {row['missing']}." if row["missing"] else f"The inputs give {key}."
                reason = "It is burnt for energy, and is in 1.A." if row["source"] == "energy_recovery" else reason
                source = ", ".join(filter(None, (row["source"], row["fuel"], row["stage"])))
                found[key, gas, f"{entry.code} {figures.labels.get(entry.code, '')}", source, reason].add(year)
    for (year, code, gas), rows in figures.reported.items():
        is_replaced = figures.is_ours(year, code) and not isinstance(figures.emissions(year, code, gas), str)
        for row in rows if rows[0]["is_countable"] and not is_replaced and gas in greenhouse else ():
            for key in set(str(row["notation_key"]).split(",")) & {"NE", "IE"}:
                found[
                    key,
                    gas,
                    f"{code} {figures.labels.get(code, '')}",
                    row["name"] or "",
                    f"Reported so in {row['input_file']}.",
                ].add(year)
    for (key, gas, category, source, reason), years in sorted(
        found.items(), key=lambda item: (item[0][0] != "NE", item[0][2], item[0])
    ):
        yield [key, gas, category.strip(), source or None, "-".join(map(str, sorted({min(years), max(years)}))), reason]


def pollutants(figures: Figures) -> Callable[[int, str], list[Cell]]:
    """For a year and a code: its precursors in kt, from our estimates or else as they are reported."""
    gases = ("NOx", "CO", "NMVOC", "SOx")
    ours = defaultdict(list)
    for row in (row for gas in gases for row in figures.rows("fct_emissions", gas=gas)):
        ours[row["year"], row["gas"]].append((figures.codes[row["category"]], figure(row, per=KT)))

    def of(year: int, code: str) -> list[Cell]:
        own = [total(cell for at, cell in ours[year, gas] if is_within(at, code)) for gas in gases]
        reported = [figures.reported_figure(year, code, gas) for gas in gases]
        return [
            mine if theirs is None or isinstance(mine, float) and figures.is_ours(year, code) else theirs
            for mine, theirs in zip(own, reported, strict=True)
        ]

    return of
