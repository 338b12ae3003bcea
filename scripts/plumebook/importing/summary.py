"""What an import says of itself: what is calculated, what is carried, and whether the submission adds up."""

from plumebook.crt_layout import BASKETS, GASES, codes_of
from plumebook.importing.cells import Year
from plumebook.importing.tables import Tables, gwp_of, gwps
from plumebook.project import seed

SECTORS = "".join(codes_of("sector"))
MOST_LISTED = 15


def _co2e(year: Year, code: str, gas: str, weights: dict[str, float]) -> float:
    return year.number(code, "emissions", gas) * weights.get(gas, 1) or year.number(code, "co2e", gas)


def _mismatches(year: Year) -> list[str]:
    found = []
    if year.is_nfr:
        gases = [row["gas"] for row in seed("gases") if row["kind"] == "pollutant"]
        rows = [key.code for key in year.figures if key.gas == "NOx" and not key.code.startswith("memo ")]
        sums = {
            gas: (
                year.number("memo NATIONAL TOTAL", "emissions", gas),
                sum(year.number(code, "emissions", gas) for code in rows),
            )
            for gas in gases
        }
    else:
        weights = gwps(gwp_of(year))
        sums = {
            gas: (_co2e(year, "total", gas, weights), sum(_co2e(year, code, gas, weights) for code in SECTORS))
            for gas in (*GASES, *BASKETS)
        }
    for gas, (stated, parts) in sums.items():
        if stated and abs(stated - parts) > 1e-6 * abs(stated):
            unit = "kt" if year.is_nfr else "kt CO2e"
            found.append(
                f"{year.region} {year.year}: the national total of {gas} is {stated:,.7g} {unit}, "
                f"and its categories add up to {parts:,.7g}: {parts - stated:+,.4g}."
            )
    return found


def _shares(year: Year, tables: Tables) -> list[str]:
    weights = {"NOx": 1.0} if year.is_nfr else gwps(gwp_of(year))
    gases = ["NOx"] if year.is_nfr else [*GASES, *BASKETS]

    def calculated(prefix: str) -> float:
        return sum(
            amount * weights.get(gas, 0)
            for (region, when, code, gas), amount in tables.calculated.items()
            if (region, when) == (year.region, year.year) and code.startswith(prefix)
        )

    def reported(*codes: str) -> float:
        return sum(_co2e(year, code, gas, weights) for code in codes for gas in gases)

    without_land_use = [code for code in SECTORS if code not in codes_of("land_use")]
    total = reported("memo NATIONAL TOTAL") if year.is_nfr else reported(*without_land_use)
    if not total:
        return [f"{year.region} in {year.year} has no national total."]
    what = "kt of NOx" if year.is_nfr else "kt CO2e without land use"
    share = 100 * calculated("") / total
    said = [
        f"{year.region} in {year.year}: of {total:,.1f} {what}, {share:.1f} % is calculated from activity and {100 - share:.1f} % is carried as reported."
    ]
    for code, advice in ((row["crt_code"], row["inputs"]) for row in seed("next_steps") if not year.is_nfr):
        if (rest := reported(code) - calculated(code)) > 1e-4 * total:
            said.append(f"- To take over {rest:,.1f} kt more in {code}, give {advice}.")
    return said


def summary(parties: dict[str, list[Year]], tables: Tables) -> str:
    said = []
    for years in parties.values():
        said += [*_shares(max(years, key=lambda year: (not year.is_nfr, year.year)), tables), ""]
    said += [*tables.notes, ""] if tables.notes else []
    faults = [fault for years in parties.values() for year in years for fault in _mismatches(year)] + tables.remarks
    if faults:
        said += ["The submission does not add up:", *(f"- {fault}" for fault in faults[:MOST_LISTED])]
        said += [f"- and {len(faults) - MOST_LISTED} more."] * (len(faults) > MOST_LISTED) + [""]
    if tables.left_out:
        said += ["Left out:", *(f"- {reason} ({count:,})" for reason, count in sorted(tables.left_out.items()))]
    return "\n".join(said).strip()
