"""What `export crt` says of the cells that come from `reported_cells`."""

from collections import defaultdict
from collections.abc import Iterator
from math import isclose

from plumebook.crt_layout import BACKGROUND, GASES, NIL, codes_of, fuel_rows
from plumebook.exports.figures import Figures
from plumebook.project import seed
from plumebook.warehouse import Row
from plumebook.years import spans

SUMMED = {row["quantity"] for row in seed("crt_quantities") if row["is_summed"] == "true"} - {"basis"}


def remarks(figures: Figures) -> Iterator[str]:
    divided: set[str] = set()
    # The Party's own rows that are shares, by year and official row
    shared: dict[tuple[int, str], set[str]] = defaultdict(set)
    outdated: dict[str, set[int]] = defaultdict(set)
    for row in figures.rows("fct_reported_cells"):
        code = ": ".join(filter(None, (row["code"], row["name"])))
        cell = figures.cells.get((row["year"], code, row["quantity"], row["gas"] or "", row["fuel"] or ""))
        if row["share"] is not None and cell and cell["is_detail"]:
            divided.add(row["share_of"])
            shared[row["year"], row["code"]] |= {code} if row["name"] else set()
        elif row["value"] is not None and not (cell and (cell["is_detail"] or row["whole"] is None)):
            outdated[code].add(row["year"])
    if divided:
        yield f"The rows below {', '.join(sorted(divided))} are split by the shares in reported_cells."
    if outdated:
        yield (
            f"Figures of reported_cells are left out for {_named(outdated)}, since the emissions or the fuel that they"
            " were given for have changed. Revise them there."
        )
    if years := _years_of_reported_biomass(figures):
        yield (
            f"CO2 from biomass (1.D.3) is the reported figure in {spans(years)}, and does not follow fuel_use, since"
            " Table 1.A(a) has no sum of it. Check it in reported_emissions."
        )
    differing = _differing(figures)
    for year, code in _differing_from_own_rows(figures, shared):
        differing[code].add(year)
    if differing:
        yield f"These are not the sum of the rows below them: {_named(differing)}. Check their rows in reported_cells."


def _years_of_reported_biomass(figures: Figures) -> set[int]:
    return {
        year
        for year in figures.years()
        if any(entry.value for entry in figures.matching(year, "1.A", "emissions", "CO2", "Biomass"))
        and isinstance(figures.cell(year, "1.D.3", "emissions", "CO2"), float)
        and figures.cell(year, "1.A", "emissions", "CO2", "Biomass") is None
    }


def _named(years: dict[str, set[int]]) -> str:
    return "; ".join(f"{code} in {spans(years[code])}" for code in sorted(years))


def _differing(figures: Figures) -> dict[str, set[int]]:
    """The parents of a row from `reported_cells` that differ from their parts, though none of those is a gap or IE."""
    parts: dict[tuple[int, str, str, str, str], list[Row]] = defaultdict(list)
    for (year, code, quantity, gas, fuel), cell in figures.cells.items():
        parent = code.rpartition(".")[0]
        is_apart = gas == "CO2" and code in codes_of("biogenic")
        if quantity in SUMMED and code in BACKGROUND and parent in BACKGROUND and not is_apart:
            parts[year, parent, quantity, gas, fuel].append(cell)
    found = defaultdict(set)
    for (year, parent, quantity, gas, fuel), cells in parts.items():
        if not any(cell["is_detail"] and cell["value"] for cell in cells):
            continue
        whole = figures.cells.get((year, parent, quantity, gas, fuel))
        children = [code for code in BACKGROUND if code.rpartition(".")[0] == parent]
        has_same_fuels = not fuel or all(fuel_rows(code) == fuel_rows(parent) for code in children)
        is_known = all(cell["value"] is not None or set(cell["notation_key"].split(",")) <= NIL for cell in cells)
        amount = whole["value"] if whole else None
        differs = amount and not isclose(amount, sum(cell["value"] or 0 for cell in cells), rel_tol=1e-6)
        if differs and has_same_fuels and is_known:
            found[parent].add(year)
    return found


def _differing_from_own_rows(figures: Figures, shared: dict[tuple[int, str], set[str]]) -> Iterator[tuple[int, str]]:
    """Rows that only name "other" fuels are no division of their category. One named "Other" may be a subtotal."""
    for (year, code), names in shared.items():
        labels = [row["label"] for row in fuel_rows(code) if not row["label"].startswith("Other")]
        is_division = not BACKGROUND[code]["fuels_shown"] or any(
            figures.cell(year, name, "activity", fuel=label) is not None for name in names for label in labels
        )
        own = figures.own_rows(year, BACKGROUND[code]["table_name"], code)
        for quantity, gas in [("activity", ""), *(("emissions", gas) for gas in GASES)] * is_division:
            cells = {name: figures.cell(year, name, quantity, gas) for name in own}
            numbers = {name: cell for name, cell in cells.items() if isinstance(cell, float)}
            sums = (sum(numbers.values()), sum(numbers.values()) - numbers.get(f"{code}: Other", 0))
            whole = figures.cell(year, code, quantity, gas)
            if numbers and isinstance(whole, float) and not any(isclose(whole, each, rel_tol=1e-6) for each in sums):
                yield year, code
