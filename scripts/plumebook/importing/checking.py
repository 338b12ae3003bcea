"""Sets the totals that a folder gives, once it is built, against those that the submission states."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from plumebook.crt_layout import BASKET_OF, codes_of
from plumebook.importing.cells import Year
from plumebook.importing.reported import POLLUTANTS
from plumebook.importing.supply import SUPPLY
from plumebook.importing.weights import weights_of
from plumebook.warehouse import Row, Warehouse

TOLERANCE = 1e-6


class Check(NamedTuple):
    """In kt of a pollutant, and else in kt CO2e."""

    region: str
    year: int
    what: str
    unit: str
    stated: float
    built: float

    @property
    def differs(self) -> bool:
        return abs(self.built - self.stated) > TOLERANCE * abs(self.stated) + 1e-12


def _holds(basket: str, gas: str) -> bool:
    return bool(gas) and (gas == basket or _holds(basket, BASKET_OF.get(gas, "")))


def _amount(row: Row, year: Year, gwp: str) -> float:
    """By the year's own GWPs, where they are not the inventory's."""
    if row["pool"] != "CO2e":
        return (row["emissions_t"] or 0) / 1000
    own, used = weights_of(year.gwp).get(row["gas"]), weights_of(gwp).get(row["gas"])
    return (row["co2e_t"] or 0) / 1000 * (own / used if own and used else 1)


def _of_year(year: Year, rows: list[Row], gwp: str, has_nfr: bool) -> Iterator[Check]:
    for (code, measure, gas, _), figure in year.figures.items():
        if not code.startswith("total") or figure.keys or gas in POLLUTANTS and has_nfr and not year.is_nfr:
            continue
        is_weighed = gas in POLLUTANTS or gas in weights_of(year.gwp)
        if measure == "emissions" and (year.get(code, "co2e", gas) or not is_weighed):
            continue
        parts = [row for row in rows if (row["pool"] == gas if gas == "CO2e" else _holds(gas, row["gas"]))]
        # A gas whose basket is taken in its place is checked with that.
        if not parts and any(row["gas"] == BASKET_OF.get(gas) and row["co2e_t"] for row in rows):
            continue
        signs = {"total": 1} | dict.fromkeys(codes_of("land_use"), -1 if code != "total" else 0)
        built = sum(signs[row["code"]] * _amount(row, year, gwp) for row in parts)
        weight = weights_of(year.gwp, "3").get(gas, 1) if measure == "emissions" else 1
        what = f"the national total of {'all gases' if gas == 'CO2e' else gas}{' without land use' * (code != 'total')}"
        yield Check(
            year.region, year.year, what, "kt" if gas in POLLUTANTS else "kt CO2e", figure.number * weight, built
        )


def checks(warehouse: Warehouse, parties: dict[str, list[Year]]) -> list[Check]:
    totals: dict[tuple[str, int], list[Row]] = defaultdict(list)
    for row in warehouse.rows(
        "from fct_category_totals where list_contains(?, code) and gas <> 'CO2e'", [["total", *codes_of("land_use")]]
    ):
        totals[row["region"], row["year"]].append(row)
    reference = {
        (row["region"], row["year"]): row["co2_t"] / 1000
        for row in warehouse.rows(
            "select region, year, coalesce(sum(reference_co2_t), 0) as co2_t from fct_approach_comparison group by all"
        )
    }
    found: list[Check] = []
    for region, years in parties.items():
        gwp = inventory_gwp(years)
        nfr_years = {year.year for year in years if year.is_nfr}
        for year in years:
            found += _of_year(year, totals[region, year.year], gwp, year.year in nfr_years)
            if (stated := year.number(SUPPLY, "reference_co2")) and (region, year.year) in reference:
                found.append(
                    Check(
                        region, year.year, "CO2 by the reference approach", "kt", stated, reference[region, year.year]
                    )
                )
    return found


def inventory_gwp(years: list[Year]) -> str:
    """That of a Party's latest year of greenhouse gases."""
    return max(years, key=lambda year: (not year.is_nfr, year.year)).gwp
