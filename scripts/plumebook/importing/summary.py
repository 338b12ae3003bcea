"""What an import says of itself: what is calculated, what is left out, and whether the folder gives the totals."""

from collections import defaultdict
from collections.abc import Iterable

from plumebook.crt_layout import BASKETS, GASES, codes_of, is_within
from plumebook.errors import counted
from plumebook.importing import schemes
from plumebook.importing.cells import LeftOut, Year
from plumebook.importing.checking import Check
from plumebook.importing.owners import CODES
from plumebook.importing.reported import REMAINDER
from plumebook.importing.tables import Tables, gwp_of
from plumebook.importing.weights import weights_of
from plumebook.project import seed

# On the screen. The folder's README has them all.
MOST_LINES = 15
MOST_NAMES = 50
# The parts of 1.A that the seed next_steps does not have
_OTHER_FUEL = dict.fromkeys(("1.A.3", "1.A.5"), "its fuel in fuel_use")


def _shares(year: Year, tables: Tables) -> list[str]:
    weights = {"NOx": 1.0} if year.is_nfr else weights_of(gwp_of(year))
    gases = ["NOx"] if year.is_nfr else [*GASES, *BASKETS]

    def calculated(whole: str) -> float:
        return sum(
            amount * weights.get(gas, 0)
            for (region, when, code, gas), amount in tables.calculated.items()
            if (region, when) == (year.region, year.year)
            and is_within(code, whole)
            and not schemes.is_memo(code, "crt")
        )

    def reported(*codes: str) -> float:
        return sum(
            year.number(code, "emissions", gas) * weights.get(gas, 1) or year.number(code, "co2e", gas)
            for code in codes
            for gas in gases
        )

    without_land_use = [code for code in codes_of("sector") if code not in codes_of("land_use")]
    total = reported("total") if year.is_nfr else reported(*without_land_use)
    if year.scheme != "crt":
        return [f"{year.region} is numbered as in {schemes.NAMES[year.scheme]}. All of it is carried as reported."]
    if not total:
        return []
    what = "kt of NOx" if year.is_nfr else "kt CO2e without land use"
    share = 100 * calculated("") / total
    said = [
        f"{year.region} in {year.year}: of {total:,.1f} {what}, {share:.1f} % is calculated from activity and"
        f" {100 - share:.1f} % is carried as reported."
    ]
    inputs = _OTHER_FUEL | {row["crt_code"]: row["inputs"] for row in seed("next_steps")}
    for code, advice in [] if year.is_nfr else sorted(inputs.items()):
        if (rest := reported(code) - calculated(code)) > 1e-4 * total:
            steps = _fuel_steps(code, year, tables) if code.startswith(codes_of("by_fuel")) else []
            said.append(" ".join([f"- To take over {rest:,.1f} kt more in {code}, give {advice}.", *steps]))
    return said


def _fuel_steps(whole: str, year: Year, tables: Tables) -> list[str]:
    """Which categories lack their fuel, and what else must change so that it counts once."""
    reported, carried = (
        [
            row | {"code": CODES.get(str(row["category"]), row["category"])}
            for row in tables.rows.get(table, [])
            if (row["region"], row["year"]) == (year.region, year.year)
            and row["gas"] in GASES
            and (row["value"] == "C" or (isinstance(row["value"], float) and row["value"] > 0))
        ]
        for table in ("reported_emissions", "carried_emissions")
    )

    categories = {row["sector"]: row["category"] for row in seed("sectors")}
    confidential: list[dict[str, object]] = [
        {"code": CODES[categories[str(row["sector"])]]}
        for row in tables.rows.get("fuel_use", [])
        if (row["region"], row["year"]) == (year.region, year.year) and "C" in str(row["value"]).split(",")
    ]

    def codes(rows: Iterable[dict[str, object]]) -> str:
        return ", ".join(sorted({str(row["code"]) for row in rows if is_within(str(row["code"]), whole)}))

    steps = {
        'Give every fuel of {}, and add a row "calculated" to coverage for each category.': codes(
            row for row in reported if row["name"] != REMAINDER
        ),
        "In fuel_use, give a figure or NO in place of each C of {}.": codes(confidential),
        "Give the fuels of {} whose emissions are in carried_emissions, and set those to 0.": codes(carried),
        "Then set the remainder of {} in reported_emissions to 0.": codes(
            row for row in reported if row["name"] == REMAINDER
        ),
    }
    return [step.format(named) for step, named in steps.items() if named]


def _gwps(years: list[Year]) -> list[str]:
    names = list(dict.fromkeys(gwp_of(year) for year in years if not year.is_nfr))
    if len(names) > 1:
        return [
            f"The years of {years[0].region} use the GWPs of {' and '.join(names)}. The inventory has those of the latest for all."
        ]
    return [f"The GWPs of {years[0].region} are those of {name}." for name in names]


def _listed(title: str, lines: list[str], is_short: bool) -> list[str]:
    shown = lines[:MOST_LINES] if is_short else lines
    more = [f"- and {len(lines) - len(shown)} more, in README.md."] * (len(lines) > len(shown))
    return [title, *(f"- {line}" for line in shown), *more, ""] if lines else []


def _names(names: Iterable[str], is_short: bool) -> str:
    names = list(dict.fromkeys(names))
    shown = names[:MOST_NAMES] if is_short else names
    return "; ".join(shown) + f"; and {len(names) - len(shown)} more, in README.md" * (len(names) > len(shown))


def _left_out(left_out: LeftOut, is_short: bool) -> list[str]:
    names = defaultdict(list)
    for entry in left_out:
        reason, _, name = entry.partition("\n")
        names[reason].append(name)
    return [f"{reason}: {_names(names[reason], is_short)}" for reason in sorted(names)]


def _apart(tables: Tables, is_short: bool) -> list[str]:
    """The rows that a reader of the folder would not expect."""
    rows = [row for row in tables.rows.get("reported_emissions", []) if isinstance(row["value"], float)]
    uncounted = [
        str(row["category"] or row["name"]).removeprefix("memo ")
        for row in rows
        if not row["category"] or schemes.is_memo(str(row["category"]), str(row.get("scheme", "crt")), str(row["gas"]))
    ]
    rests = [
        f"{row['category']} {row['gas']}"
        for row in (*rows, *tables.rows.get("carried_emissions", []))
        if REMAINDER in (row.get("name"), row.get("source"))
    ]
    said = [f"Kept as memo items, and in no total: {_names(sorted(uncounted), is_short)}."] * bool(uncounted)
    said += [f'These have more than their parts, in a row "{REMAINDER}": {_names(sorted(rests), is_short)}.'] * bool(
        rests
    )
    return said + [""] * bool(said)


def _verdict(parties: dict[str, list[Year]], checks: list[Check], is_short: bool) -> list[str]:
    said = []
    for region, years in parties.items():
        own = [check for check in checks if check.region == region]
        unchecked = sorted({year.year for year in years} - {check.year for check in own})
        if own and not any(check.differs for check in own):
            span = counted(len({check.year for check in own}), "year")
            said.append(
                f"Checked: the folder gives the {counted(len(own), 'total')} that {region} states, by gas, in {span}."
            )
        elif own:
            agreeing = sum(not check.differs for check in own)
            said.append(f"Checked: the folder gives {agreeing:,} of the {len(own):,} totals that {region} states.")
        if unchecked:
            said.append(f"Not checked: {region} states no national total in {', '.join(map(str, unchecked))}.")
    differing = sorted(
        (check for check in checks if check.differs),
        key=lambda check: (check.unit != "kt CO2e", -abs(check.built - check.stated), check),
    )
    lines = [
        f"{check.region} {check.year}: {check.what} is {check.stated:,.8g} {check.unit}, and its categories add up to"
        f" {check.built:,.8g}: {_signed(check.built - check.stated, 4)}"
        + (f" ({_signed(100 * (check.built - check.stated) / abs(check.stated), 2)} %)." if check.stated else ".")
        for check in differing
    ]
    return said + _listed("The folder differs from these totals of the submission, the largest first:", lines, is_short)


def summary(
    parties: dict[str, list[Year]], tables: Tables, checks: list[Check] | None = None, is_short: bool = True
) -> str:
    said = []
    for years in parties.values():
        said += [*_shares(max(years, key=lambda year: (not year.is_nfr, year.year)), tables), *_gwps(years), ""]
    said += [*tables.notes, ""] if tables.notes else []
    said += _apart(tables, is_short)
    said += _listed("Left out:", _left_out(tables.left_out, is_short), False)
    said += _listed("The submission does not add up:", tables.remarks, is_short)
    said += _verdict(parties, checks, is_short) if checks is not None else []
    return "\n".join(said).strip()


def _signed(number: float, digits: int) -> str:
    return f"{float(f'{number:.{digits}g}'):+,.12g}"
