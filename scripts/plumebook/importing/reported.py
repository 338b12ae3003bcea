"""The emissions that a Party's folder carries as they were reported."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from plumebook.crt_layout import BASKET_OF, codes_of, is_within
from plumebook.importing import schemes
from plumebook.importing.cells import Figure, LeftOut, Year, leave_out
from plumebook.importing.tree import Series, Tree
from plumebook.importing.weights import weights_of
from plumebook.project import seed

POLLUTANTS = {row["gas"]: row["nfr_unit"] for row in seed("gases") if row["kind"] == "pollutant"}
(ALL_FLUORINATED,) = (gas for gas, basket in BASKET_OF.items() if not basket)
REMAINDER = "remainder"
# The share of a national total by which figures that were rounded may miss it
ROUNDING = 2e-4
# The series of each gas, by code
Stated = dict[str, dict[str, Series]]


class Row(NamedTuple):
    code: str
    name: str
    gas: str
    series: Series


def is_in_mass(gas: str, years: list[Year]) -> bool:
    return gas in POLLUTANTS or all(gas in weights_of(year.gwp) for year in years)


def stated_emissions(years: list[Year], left_out: LeftOut) -> Stated:
    """Each gas in one unit for all years: kt of itself, or else of CO2e."""
    stated: Stated = defaultdict(lambda: defaultdict(dict))
    in_mass = {gas: is_in_mass(gas, years) for gas in {key.gas for year in years for key in year.figures}}
    nfr_years = {year.year for year in years if year.is_nfr}
    for year in years:
        _list_undivided(year, left_out)
        for (code, measure, gas, fuel), figure in year.figures.items():
            if measure not in ("emissions", "co2e") or fuel or gas == "CO2e" or code == "total without":
                continue
            wanted = "emissions" if in_mass[gas] else "co2e"
            if gas in POLLUTANTS and not year.is_nfr and year.year in nfr_years:
                leave_out(left_out, "air pollutants that the NFR gives too", gas)
            elif measure == wanted or figure.keys and not year.get(code, wanted, gas):
                stated[gas][code][year.year] = figure
            elif not year.get(code, wanted, gas):
                if not (weight := weights_of(year.gwp, code).get(gas)):
                    leave_out(left_out, "figures in a unit that no GWP of the set converts", gas)
                    continue
                value = figure.number / weight if in_mass[gas] else figure.number * weight
                stated[gas][code][year.year] = Figure(value, f"{figure.place}, by the GWPs of {year.gwp}")
    for basket in sorted(set(BASKET_OF.values()) - {"", ALL_FLUORINATED}):
        _species_or_basket(stated, basket, years, in_mass, left_out)
    _without_aggregate(stated, years, left_out)
    return stated


def _list_undivided(year: Year, left_out: LeftOut) -> None:
    """A sum of gases cannot be recalculated or split, so it is no input."""
    sums = {key.code for key, figure in year.figures.items() if key.gas == "CO2e" and figure.number and not key.fuel}
    divided = {
        key.code for key, figure in year.figures.items() if key.gas not in ("", "CO2e", *POLLUTANTS) and figure.number
    }
    for code in sorted(sums - divided):
        if code[0].isdigit():
            leave_out(
                left_out, "categories that have only a sum of all gases", f"{code} of {year.region} in {year.year}"
            )


def sum_of(by_code: dict[str, Series], year: Year) -> float:
    """The sum of a gas's highest rows."""
    numbers = {
        code: figure.number
        for code, series in by_code.items()
        if code != "total" and (figure := series.get(year.year)) and not figure.keys
    }
    highest = [code for code in numbers if not schemes.parent_among(code, numbers)]
    return sum(numbers[code] for code in highest if not schemes.is_memo(code, year.scheme))


def _species_or_basket(
    stated: Stated, basket: str, years: list[Year], in_mass: dict[str, bool], left_out: LeftOut
) -> None:
    """The species if they add up to their basket in every year, and else the basket."""
    species = [gas for gas in stated if BASKET_OF.get(gas) == basket]
    sums = [
        (
            year,
            sum_of(stated[basket], year),
            sum(sum_of(stated[gas], year) * (weights_of(year.gwp)[gas] if in_mass[gas] else 1) for gas in species),
        )
        for year in years
        if not year.is_nfr
    ]
    if any(whole and abs(parts - whole) > 1e-6 * whole for _, whole, parts in sums):
        for year, whole, parts in sums:
            if parts and not whole:
                stated[basket][codes_of("fluorinated")[0]][year.year] = Figure(parts, f"the sum of the {basket}")
        for gas in species:
            if any(figure.number for series in stated.pop(gas).values() for figure in series.values()):
                leave_out(left_out, "gases that do not add up to their basket, which is taken", gas)
        return
    # The basket's key says what each of its species would.
    for gas in species:
        for code in [code for code, series in stated[gas].items() if all(each.is_nil for each in series.values())]:
            leave_out(left_out, "NO and NA of single fluorinated gases", gas, len(stated[gas].pop(code)))
    for code in [code for code, series in stated[basket].items() if any(each.number for each in series.values())]:
        leave_out(left_out, "baskets whose gases are taken", basket, len(stated[basket].pop(code)))


def _without_aggregate(stated: Stated, years: list[Year], left_out: LeftOut) -> None:
    """The sum of all fluorinated gases serves only in a year that has no other figure for them."""
    members = [by_code for gas, by_code in stated.items() if BASKET_OF.get(gas)]
    for year in (year for year in years if not year.is_nfr):
        if not sum_of(stated[ALL_FLUORINATED], year) or any(sum_of(each, year) for each in members):
            for series in stated[ALL_FLUORINATED].values():
                if series.pop(year.year, None):
                    leave_out(left_out, "baskets whose gases are taken", ALL_FLUORINATED)


def _reaches(parts: float, total: float) -> bool:
    return parts >= total - ROUNDING * abs(total)


def adds_up(stated: Stated, years: list[Year]) -> dict[int, bool]:
    """For each year that states a total of all gases, whether its categories come to that."""
    found = {}
    for year in years:
        code = "total" if year.number("total", "co2e", "CO2e") else "total without"
        if not (total := year.number(code, "co2e", "CO2e")):
            continue
        parts = 0.0
        for gas in stated.keys() - POLLUTANTS.keys():
            land = {
                each: series
                for each, series in stated[gas].items()
                if schemes.crt_code(each, year.scheme).startswith(codes_of("land_use"))
            }
            amount = sum_of(stated[gas], year) - (0 if code == "total" else sum_of(land, year))
            parts += amount * (weights_of(year.gwp)[gas] if is_in_mass(gas, years) else 1)
        found[year.year] = _reaches(parts, total)
    return found


def confirmed_years(gas: str, by_code: dict[str, Series], years: list[Year], whole: dict[int, bool]) -> set[int]:
    """Those in which a national total shows that no category of the gas is missing. `whole` is the result of adds_up."""
    of_year = {year.year: year for year in years}
    confirmed = {year for year, is_whole in whole.items() if is_whole and gas not in POLLUTANTS}
    for year, total in by_code.get("total", {}).items():
        if not _reaches(sum_of(by_code, of_year[year]), total.number):
            confirmed.discard(year)
        elif gas in POLLUTANTS or year not in whole:
            confirmed.add(year)
    return confirmed


def _negligible(gas: str, year: Year, by_code: dict[str, Series]) -> float:
    """An amount of a gas that changes its national total by less than rounding may."""
    if gas in POLLUTANTS:
        return ROUNDING / 3 * abs(sum_of(by_code, year))
    totals = [abs(number) for code in ("total", "total without") if (number := year.number(code, "co2e", "CO2e"))]
    return ROUNDING / 3 * min(totals, default=0) / weights_of(year.gwp).get(gas, 1)


def lowest_rows(
    gas: str, by_code: dict[str, Series], years: list[Year], ours: set[str], remarks: list[str], whole: dict[int, bool]
) -> Iterator[Row]:
    """`ours` has the codes that we calculate, and `whole` is the result of adds_up."""
    scheme, region = years[-1].scheme, years[-1].region
    counting: dict[str, Series] = {}
    memo: dict[str, Series] = {}
    for code, series in by_code.items():
        if code.startswith("memo "):
            yield Row(code, "", gas, series)
        elif code != "total" and series and not any(is_within(code, own) and code != own for own in ours):
            (memo if schemes.is_memo(code, scheme, gas) else counting)[code] = series
    present = sorted({year for series in by_code.values() for year in series})
    totals, of_year = by_code.get("total", {}), {year.year: year for year in years}
    confirmed = confirmed_years(gas, by_code, years, whole)
    for tree in (Tree(counting, scheme, ours), Tree(memo, "crt", ours)):
        for year in present:
            tree.add_year(
                year, totals.get(year) if tree.stated is counting else None, _negligible(gas, of_year[year], by_code)
            )
        if tree.stated is counting:
            _fill(tree, gas, years, present, confirmed)
        for year, code in tree.lacking:
            remarks.append(
                f"{region} {year}: {code} has no figure for {gas}, which other years have, and no total shows that none"
                " is missing. The year is incomplete."
            )
        for year, code, own, parts, stands in tree.exceeded:
            outcome = f"{code} is taken whole, and its parts are left out" if stands else "The parts stand"
            remarks.append(
                f"{region} {year}: {gas} of {code} is {own:,.7g} kt, and its parts add up to {parts:,.7g}. {outcome}."
            )
        yield from (Row(code, "", gas, series) for code, series in tree.lowest.items())
        yield from (Row(code, REMAINDER, gas, series) for code, series in tree.remainders.items())


def _fill(tree: Tree, gas: str, years: list[Year], present: list[int], confirmed: set[int]) -> None:
    """A year that lacks a whole sector, or a pollutant, stays without it. A fluorinated gas may start late."""
    is_fluorinated = gas in BASKET_OF
    own = [year for year in years if (year.year in present if gas in POLLUTANTS else not year.is_nfr)]
    # The last sector, "Other", may be absent, and so may one that is no sector in the CRT.
    other = {code[0] for code in tree.stated if schemes.crt_code(code[0], tree.scheme) not in codes_of("sector")[:-1]}

    def years_of(code: str, series: Series) -> list[int]:
        first = min(series) if is_fluorinated else 0
        return [year.year for year in own if year.year >= first and (code[0] in other or code[0] in year.sectors)]

    tree.fill_blanks(years_of, "NO" if is_fluorinated else "NE", confirmed)
