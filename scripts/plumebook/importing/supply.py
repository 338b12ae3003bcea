"""Tables 1.A(b) and 1.A(d): the supply of each fuel, and the factors of the reference approach."""

import re
from collections.abc import Iterator
from functools import cache

from plumebook.crt_layout import codes_of, fuel_label, of_table
from plumebook.errors import UserError
from plumebook.importing.cells import (
    Figure,
    Key,
    LeftOut,
    Place,
    Year,
    detail,
    fuel_of,
    gas_of,
    is_figure,
    leave_out,
    mark_of,
    parsed,
    place_of,
    plain,
    words_in,
)
from plumebook.importing.lines import Cells, cells_of, net_to_gross
from plumebook.project import seed
from plumebook.reader.grid import Grid
from plumebook.reader.spellings import fold

SHEETS = r"Table ?1\.A\([bd]\)"
COMPARISON = r"Table ?1\.A\(c\)"
SUPPLY, NON_ENERGY = CODES = ("1.AB", "1.AD")
FLOWS = {"production": 1, "imports": 1, "exports": -1, "bunkers": -1, "stock_change": -1}
# The words that head each column, or name it in the data interface
HEADINGS = {
    SUPPLY: {
        "production": "^production",
        "imports": "^imports",
        "exports": "^exports",
        "bunkers": "^international",
        "stock_change": "^stock change",
        "apparent_tj": r"^apparent.*\(TJ\)",
        "apparent": "^(source )?apparent",
        "conversion": "^conversion",
        "basis": "^NCV",
        "carbon_factor": "^carbon emission",
        "carbon": "^carbon content",
        "stored": "^carbon stored",
        "oxidised": "^fraction of",
        "emissions": "^actual CO2",
    },
    NON_ENERGY: {"non_energy": "fuel quantity"},
}
# The same for the columns that only `reported_cells` takes
DETAILS = {
    SUPPLY: {"net_carbon": "^net carbon"},
    NON_ENERGY: {
        "excluded_factor": "carbon emission factor",
        "excluded_co2": "CO2 excluded",
        "excluded_share": "carbon fraction",
        "reported_co2": "CO2 emissions from the NEU",
        "excluded_carbon": "carbon excluded",
    },
}
# Where the CRT's name for a column, in crt_columns, is another
QUANTITIES = {"apparent_tj": "apparent_consumption", "stored": "excluded_carbon"}
_PRIMARY = {row["fuel"] for row in seed("fuels") if row["is_primary"] == "true"}
_GROUPS = {row["fuel"]: row["ipcc_group"] for row in seed("fuels")}
_INPUTS = {row["quantity"]: row for row in seed("crt_inputs") if row["role"] == "supply"}


@cache
def _row_of(label: str) -> dict[str, str] | None:
    return next((row for row in seed("crt_supply_rows") if fold(row["label"]) == fold(plain(label))), None)


def _measure(code: str, heading: str) -> str | None:
    return next((name for name, words in HEADINGS[code].items() if re.search(words, heading, re.IGNORECASE)), None)


def long_key(code: str, classification: str, measure: str, gas: str, unit: str) -> tuple[Key, float] | tuple[str, str]:
    """For a row of the data interface, as in long_files."""
    if (code, fold(classification), fold(measure), gas_of(gas)) == (
        SUPPLY,
        "totalforcategory",
        "netemissionsremovals",
        "CO2",
    ):
        return Key(SUPPLY, "reference_co2"), 1
    row = _row_of(classification)
    name = _measure(code, f"{measure} ({unit})")
    if row and row["fuel"] and name:
        # A flow has a row for each unit that the Party has used in any year.
        return Key(code, f"{name} in {unit}" if name in (*FLOWS, "apparent") else name, "", row["fuel"]), 1
    return "sums and results of the reference approach, which we calculate", measure


def read_sheet(grid: Grid, year: Year, left_out: LeftOut) -> None:
    code = SUPPLY if "(b)" in grid.name else NON_ENERGY
    top = next((index for index, row in enumerate(grid.head) if any(c.startswith("FUEL TYPE") for c in row)), None)
    if top is None:
        raise UserError(f"{grid.file} has no table of fuel types. Export the submission again.")
    left = next(index for index, cell in enumerate(grid.head[top]) if cell.startswith("FUEL TYPE"))
    below = range(top + 1, len(grid.head))
    end = next((index for index in below if not re.match("FUEL TYPE|$", grid.head[index][left])), top + 1)
    columns: dict[str, int] = {}
    others: dict[str, int] = {}
    for column in range(left + 3, len(grid.columns)):
        heading = " ".join(dict.fromkeys(plain(row[column]) for row in grid.head[top:end])).strip()
        if name := _measure(code, heading):
            columns.setdefault(name, column)
        elif name := next((name for name, words in DETAILS[code].items() if re.search(f"(?i){words}", heading)), None):
            others.setdefault(name, column)
    mark = mark_of(grid, [grid.columns[column] for column in columns.values()])
    in_other = False
    for index in range(end, len(grid.lines)):
        cells, line = grid.row(index), int(grid.lines[index])
        if not any(is_figure(cells[column]) for column in columns.values()):
            continue
        label = plain(next(filter(None, reversed(cells[left : left + 3])), ""))
        row = _row_of(label)
        for name, column in (columns | others).items() if row or label == "Total" else ():
            quantity, fuel = QUANTITIES.get(name, name), row["label"] if row else ""
            if figure := detail(cells[column], place_of(grid, column, line), 1, mark):
                year.details.setdefault(Place(code, "", fuel, quantity, "CO2" * (name == "emissions")), figure)
        if label == "Total" and "emissions" in columns:
            column = columns["emissions"]
            year.keep(Key(code, "reference_co2"), parsed(cells[column], place_of(grid, column, line), 1, mark))
        elif not row and label != "Total" or row and in_other and year.figures.keys() & _keys(code, columns, row):
            leave_out(left_out, "fuels that their group's row holds", f"{label} in {grid.name}")
        elif row:
            in_other = row["holds"] == "rest"
            for name, column in columns.items() if row["fuel"] else ():
                year.keep(
                    Key(code, name, "", row["fuel"]), parsed(cells[column], place_of(grid, column, line), 1, mark)
                )


def read_comparison(grid: Grid, year: Year) -> None:
    """Its figures follow from the other tables, so only its keys are taken. Its columns are in the order of ours."""
    (code,) = (row["code"] for row in of_table("crt_rows", "Table1.A(c)"))
    for index, row in enumerate(grid.head):
        left = next((column for column, cell in enumerate(row) if cell), 0)
        if label := fuel_label(code, fuel_of(re.sub(r" *\(.*", "", row[left])) or ""):
            for column, heading in zip(range(left + 1, len(row)), of_table("crt_columns", "Table1.A(c)"), strict=False):
                if words := words_in(row[column], "text"):
                    place = place_of(grid, column, int(grid.lines[index]))
                    year.details[Place(code, "", label, heading["quantity"], "")] = Figure(words, place)


def _keys(code: str, columns: dict[str, int], row: dict[str, str]) -> set[Key]:
    return {Key(code, name, "", row["fuel"]) for name in columns}


def _flows(year: Year, fuel: str, unit: str) -> dict[str, Figure]:
    """In TJ. A fuel with no flows of its own, such as "Other solid fossil", has its net supply as trade."""
    given = {flow: figure for flow in FLOWS if (figure := year.get(SUPPLY, flow + unit, "", fuel)) and figure.number}
    apparent = year.get(SUPPLY, "apparent_tj", "", fuel)
    net = sum(FLOWS[flow] * figure.number for flow, figure in given.items())
    whole = year.number(SUPPLY, "apparent" + unit, "", fuel) or net
    scale = year.number(SUPPLY, "conversion", "", fuel) or (apparent.number / whole if apparent and whole else 0)
    flows = {flow: Figure(figure.number * scale, figure.place) for flow, figure in given.items() if scale > 0}
    # Only stocks may fall below zero.
    turned = [
        (FLOWS[flow], flows.pop(flow)) for flow in list(flows) if flow != "stock_change" and flows[flow].number < 0
    ]
    if apparent and abs(rest := apparent.number - (net * scale if scale > 0 else 0)) > 1e-6 * abs(apparent.number) > 0:
        turned.append((1, Figure(rest, f"the apparent consumption of {apparent.place} beyond its flows")))
    for sign, figure in turned:
        flow = "imports" if sign * figure.number > 0 else "exports"
        so_far = flows.get(flow)
        place = f"{so_far.place} + {figure.place}" if so_far else figure.place
        flows[flow] = Figure(abs(figure.number) + (so_far.number if so_far else 0), place)
    return flows


def rows(year: Year) -> Iterator[tuple[str, Cells, Figure]]:
    """The table, the cells and the figure of each row."""
    found = list(_of_fuels(year))
    yield from found
    # A group with no row for bunkers would take those of Table 1.D, which the Party has not deducted.
    supplied = [cells for _, cells, _ in found if "flow" in cells]
    burnt = [
        key.fuel
        for key, figure in year.figures.items()
        if key.code.startswith(codes_of("memo")) and key.measure == "activity" and key.fuel and figure.number
    ]
    lacking = {_GROUPS[fuel]: fuel for fuel in burnt} if supplied else {}
    for group in sorted(lacking.keys() - {_GROUPS[cells["fuel"]] for cells in supplied if cells["flow"] == "bunkers"}):
        fuel = next((cells["fuel"] for cells in supplied if _GROUPS[cells["fuel"]] == group), lacking[group])
        cells = cells_of(_INPUTS["flow"]["input_cells"], fuel=fuel, flow="bunkers")
        yield _INPUTS["flow"]["input_table"], cells, Figure("NO", "Table 1.A(b) deducts none")


def _of_fuels(year: Year) -> Iterator[tuple[str, Cells, Figure]]:
    keys = [key for key, figure in year.figures.items() if key.code in CODES and key.fuel and figure.number]
    units = {key.fuel: found[0] for key in keys if (found := re.search(" in .*", key.measure))}
    for fuel in dict.fromkeys(key.fuel for key in keys):

        def given(measure: str, code: str = SUPPLY) -> Figure:
            return year.get(code, measure, "", fuel) or Figure(0.0, "")  # noqa: B023

        flows, factors = _flows(year, fuel, units.get(fuel, "")), {}
        non_energy, stored, content = given("non_energy", NON_ENERGY), given("stored"), given("carbon_factor")
        if not content.number and given("apparent_tj").number:
            content = Figure(1000 * given("carbon").number / given("apparent_tj").number, given("carbon").place)
        if stored.number > 0 and content.number > 0 and non_energy.number <= 0:
            non_energy = Figure(1000 * stored.number / content.number, f"{stored.place} over {content.place}")
        if non_energy.number > 0:
            flows["non_energy"] = non_energy
        ratio = net_to_gross(fuel) if "GCV" in str(given("basis").value) else 1
        if flows and content.number > 0:
            factors["carbon_factor"] = Figure(content.number / ratio, content.place)
            if 0 < given("oxidised").number <= 1:
                factors["oxidised"] = given("oxidised")
            if non_energy.number > 0:
                fraction = max(1000 * stored.number / (non_energy.number * content.number), 0)
                factors["stored"] = Figure(fraction, f"{stored.place} over the carbon in {non_energy.place}")
        elif non_energy.number > 0 and not stored.number:
            factors["stored"] = Figure(0.0, f"no carbon is excluded for {non_energy.place}")
        for flow, figure in flows.items():
            name = "recovered" if flow == "production" and fuel not in _PRIMARY else flow
            cells = cells_of(_INPUTS["flow"]["input_cells"], fuel=fuel, flow=name)
            yield _INPUTS["flow"]["input_table"], cells, Figure(figure.number * ratio, figure.place)
        for name, figure in factors.items():
            yield _INPUTS[name]["input_table"], cells_of(_INPUTS[name]["input_cells"], fuel=fuel), figure
