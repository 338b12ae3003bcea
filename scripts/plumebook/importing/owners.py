"""Who owns each category of an imported Party: the rows of `coverage`, and the figures that count or are only compared."""

from collections import defaultdict
from typing import TYPE_CHECKING

from plumebook.crt_layout import BASKET_OF, is_within
from plumebook.importing import notation, reported, schemes
from plumebook.importing.cells import MADE, Figure, Year
from plumebook.importing.lines import Line
from plumebook.project import seed

if TYPE_CHECKING:
    from plumebook.importing.tables import Tables

CODES = {row["category"]: row["crt_code"] for row in seed("categories")}
_MEMO_GASES = {row["gas"] for row in seed("gases") if row["kind"] == "memo"}
GAPS = {"NE", "C"}
# This gap is not the Party's own, so nothing declares it.
UNKNOWN = Figure("NE", "the submission has no figure for this category in this year")


def take_over(
    tables: "Tables", code: str, by_year: dict[int, list[Line]], years: list[Year], stated: reported.Stated
) -> list[str]:
    """Makes a code ours for each gas of its lines, and sets its submitted figures aside. Gives those gases."""
    every = [line for of_year in by_year.values() for line in of_year]
    gases = [gas for gas in dict.fromkeys(gas for line in every for gas in line.factors) if gas not in _MEMO_GASES]
    gases += ["CO2"] * (any(line.stored for line in every) and "CO2" not in gases)
    is_memo, region, of_year = schemes.is_memo(code, "crt"), years[0].region, {year.year: year for year in years}
    # A category is ours for all its gases, even if the only fuel that has an amount is biomass.
    if not is_memo and not years[0].is_nfr and "CO2" not in gases and any("fuel" in line.cells for line in every):
        gases += ["CO2"] * any(figure.number > 0 for figure in stated.get("CO2", {}).get(code, {}).values())
    has_all_gases = len(gases) > 1 and stated.keys() <= {*gases, *BASKET_OF} and years[0].is_nfr
    for gas in [""] * has_all_gases or gases * (not is_memo):
        own(tables, region, code, gas, "calculated")
    for gas in gases:
        series, standing = stated[gas][code], set()
        for year in years:
            if not _reconcile(tables, year, code, gas, by_year[year.year], stated):
                standing.add(year.year)
        _leave_reported(tables, code, gas, set() if is_memo else standing, years[-1])
        for table, counts in (("reported_emissions", True), ("compared_emissions", False)):
            part = {
                year: figure for year, figure in series.items() if (year in standing or year not in of_year) == counts
            }
            add_reported(tables, table, reported.Row(code, "", gas, part), of_year)
        keys = {year: _gap_keys(lines_of_year, gas) for year, lines_of_year in by_year.items()}
        tables.rows["explanations"] += notation.explanations(code, gas, keys, of_year, GAPS, {})
    return gases


def _reconcile(tables: "Tables", year: Year, code: str, gas: str, of_code: list[Line], stated: reported.Stated) -> bool:
    """Carries what a code has beyond our lines. False if they exceed it, so that its own figure must stand."""
    places = {(year.region, year.year, line.code, gas) for line in of_code}
    ours = sum(tables.calculated.get(place, 0) + tables.carried.get(place, 0) for place in places)
    series = stated[gas][code]
    if not (whole := series.get(year.year)) or whole.keys and ours:
        below = {each: figures for each, figures in stated[gas].items() if each.startswith(f"{code}.")}
        below = {each: figures for each, figures in below.items() if not schemes.is_memo(each, "crt", gas)}
        if amount := reported.sum_of(below, year) or ours:
            whole = series[year.year] = Figure(amount, f"the sum of the rows of {code}")
    rest = whole.number - ours if whole else 0
    if not whole or abs(rest) <= 1e-7 * abs(ours):
        return True
    if rest > 0 and not schemes.is_memo(code, "crt"):
        cells = {
            "category": of_code[-1].carried["category"],
            "source": reported.REMAINDER,
            "gas": gas,
            "unit": "kt",
        }
        cells["stage"] = of_code[-1].carried.get("stage", "combustion")
        tables.add("carried_emissions", year, cells, Figure(rest, f"{whole.place}, less the rows below it"))
        tables.carried[year.region, year.year, code, gas] += rest
        return True
    tables.remarks.append(
        f"{year.region} {year.year}: {gas} of {code} is {whole.number:,.7g} kt, and its parts add up to {ours:,.7g}."
        + " The total stands." * (not schemes.is_memo(code, "crt"))
    )
    for place in places & tables.calculated.keys():
        tables.calculated[place] = 0
    return False


def own(tables: "Tables", region: str, code: str, gas: str, owner: str, **years: object) -> None:
    tables.rows["coverage"].append({"region": region, "category": code, "gas": gas, "taken_from": owner, **years})


def keep_neighbours(tables: "Tables", gas: str, rows: list[reported.Row], ours: set[str], last: Year) -> None:
    """States the owner of what might seem to overlap our estimates: a remainder above them, or a row that they span."""
    spans = [span["code"] for span in seed("category_spans") if CODES[span["category"]] in ours]
    kept: dict[str, set[int]] = defaultdict(set)
    for row in (row for row in rows if not schemes.is_memo(row.code, "crt", gas)):
        above = [row.code] * any(is_within(code, row.code) for code in ours)
        for code in above + [span for span in spans if is_within(row.code, span)]:
            kept[code] |= {year for year, figure in row.series.items() if figure.number}
    for code, years in kept.items():
        _leave_reported(tables, code, gas, years, last)


def _leave_reported(tables: "Tables", code: str, gas: str, years: set[int], last: Year) -> None:
    """A row for each run of years. One that reaches the last year goes on."""
    firsts, ends = (sorted(year for year in years if year + step not in years) for step in (-1, 1))
    for first, end in zip(firsts, ends, strict=True):
        own(tables, last.region, code, gas, "reported", first_year=first, last_year=end if end < last.year else "")


def add_reported(tables: "Tables", table: str, row: reported.Row, years: dict[int, Year]) -> None:
    is_in_mass = reported.is_in_mass(row.gas, list(years.values()))
    in_tonnes = reported.POLLUTANTS.get(row.gas, "kt") != "kt"
    for when, figure in row.series.items():
        year = years.get(when) or Year(next(iter(years.values())).region, when, "")
        is_uncoded = row.code.startswith("memo ") and not year.is_nfr
        cells = {
            "category": "" if is_uncoded else row.code,
            "name": row.code.removeprefix("memo ") if is_uncoded else row.name,
            "gas": row.gas,
            "unit": "t" if in_tonnes else "kt" if is_in_mass else "kt CO2e",
            "gwp": "" if is_in_mass else year.gwp,
        }
        if year.scheme != "crt" and not schemes.is_memo(row.code, year.scheme):
            cells["scheme"] = year.scheme
        tables.add(
            table, year, cells, figure._replace(value=figure.number * 1000 or figure.value) if in_tonnes else figure
        )


def explain(tables: "Tables", row: reported.Row, years: dict[int, Year]) -> None:
    if row.code.startswith("memo "):
        return
    keys = {year: figure.keys for year, figure in row.series.items()}
    made = {year: figure.place for year, figure in row.series.items() if figure.place.startswith(MADE)}
    holding: tuple[str, ...] = notation.EXPLAINED
    if row.name or years.keys() - row.series.keys():
        # An explanation without a year would reach the rows beside a remainder, and any year that a row lacks.
        holding = ()
    elif any(figure.number for figure in row.series.values()):
        # It would reach the years that have a figure too. That is harmless only for IE, which is no gap.
        holding = ("IE",)
    tables.rows["explanations"] += notation.explanations(row.code, row.gas, keys, years, holding, made)


def _gap_keys(of_code: list[Line], gas: str) -> set[str]:
    """The keys that leave our estimate of a gas incomplete."""
    keys: set[str] = set()
    for line in of_code:
        emission = line.factors[gas].emission if gas in line.factors else None
        if (
            line.activity
            and line.activity != UNKNOWN
            and gas in line.factors
            and not (emission and emission.number > 0)
        ):
            keys |= emission.keys if emission and line.activity.number else line.activity.keys
    return keys & GAPS
