"""A balance beside the user's other tables, which may know the same sector by another code."""

from collections import defaultdict
from contextlib import suppress

from plumebook.reader.balances.entries import Entries, Key
from plumebook.reader.balances.matrix import Case, Figure
from plumebook.reader.balances.meanings import Meaning, Vocabulary
from plumebook.reader.balances.report import Place, Report
from plumebook.reader.blocks import Block, texts
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.forms import OWED
from plumebook.reader.numbers import Number, Unparsable, parse_year

# The key of each of the user's rows of fuel_use, and whether it has an amount.
Own = dict[Key, bool]


def own_rows(blocks: list[Block], codes: Codes) -> Own:
    found = {}
    headers = ("inventory", "region", "year", "sector", "fuel", "value", "reference")
    given = texts([block for block in blocks if block.fate == "used"], "fuel_use", *headers)
    for inventory, region, year, sector, fuel, value, _ in (row for row in given if row[-1] != OWED):
        with suppress(Unparsable):
            case = Case(inventory, codes.region(region), parse_year(year))
            key = Key(case, ("fuel_use", codes.code(("sector",), sector)), codes.code(("fuel",), fuel))
            found[key] = any(digit in value for digit in "123456789")
    return found


def _are_related(first: Meaning, second: Meaning) -> bool:
    """Whether one may hold the other."""
    return bool((first.holds | first.may_hold) & second.tags or (second.holds | second.may_hold) & first.tags)


def _relatives(balance: Entries, sector: str, vocabulary: Vocabulary) -> set[str]:
    """The balance's sectors that may hold a sector, or be a part of it, if it has no row of its own."""
    if sector in balance.sectors or ("flow", sector) not in vocabulary.meanings:
        return set()
    own = vocabulary.flow(sector)
    return {
        code
        for code, meaning in balance.meanings
        if _are_related(meaning, own) and "bunkers" not in (meaning.kind, own.kind)
    }


def settle_fuel_use(balances: list[Entries], own: Own, vocabulary: Vocabulary) -> None:
    """In one year, a fuel must not be in both. In different years, each is nil where the other has it."""
    years: dict[tuple[str, str, str], dict[int, bool]] = defaultdict(dict)
    for key, has_amount in own.items():
        if not key.case.inventory:
            years[key.case.region, key.target[1], key.fuel][key.case.year] = has_amount
    with_balance = {case for balance in balances for case in balance.cases}
    for balance in balances:
        for (region, sector, fuel), given in years.items():
            cases = [case for case in balance.cases if case.region == region]
            for other in sorted(_relatives(balance, sector, vocabulary)) if cases else ():
                for case in cases:
                    key = Key(case, ("fuel_use", other), fuel)
                    figure = next((each for each in balance.figures.get(key, ()) if each.number.value), None)
                    if figure and given.get(case.year):
                        _say_twice(balance, key, sector, figure.place)
                    elif figure and not balance.is_plain:
                        nil = _nil(figure, f"nil, as it is in {other} in the balance and in {sector} in fuel_use")
                        later = [case._replace(year=year) for year in given if given[year]]
                        keys = [key._replace(case=each) for each in later if each not in with_balance]
                        for each in (key._replace(target=("fuel_use", sector)), *keys):
                            if each not in own:
                                balance.figures.setdefault(each, [nil])
                                balance.kept.add(each)


def _nil(like: Figure, why: str) -> Figure:
    basis = tuple(pair for pair in like.passed_on if pair[0] == "basis")
    return Figure(Number(0), like.unit, like.place, (*basis, ("reference", why)))


def _say_twice(balance: Entries, key: Key, sector: str, place: Place) -> None:
    message = (
        f"this {key.fuel} is in the sector {key.target[1]}, and fuel_use has {key.fuel} in {sector} for"
        f" {key.case.region} in {key.case.year} too, so it may count twice. Give it in one place: change the balance's"
        f" figure, or give {sector} a row of its own there."
    )
    if balance.is_plain:
        balance.report.once("warning", "balance_assumption", message, place)
    else:
        balance.report.error("repeated_key", message, place, f"{sector} beside {key.target[1]}")


def check_sectors_named(
    balances: list[Entries], blocks: list[Block], own: Own, vocabulary: Vocabulary, codes: Codes, findings: Findings
) -> None:
    """A factor, a capture or a split for a sector that the balance calls by another code reaches nothing."""
    for block in blocks:
        if block.table.name in ("fuel_use", "sectors") or "sector" not in block.cells or block.fate != "used":
            continue
        report = Report(block.file, findings)
        for region, label in texts([block], block.table.name, "region", "sector"):
            sector = codes.find(("sector",), label) or ""
            reached = [each for each in balances if not region or each.cases[0].region == codes.region(region)]
            regions = {each.cases[0].region for each in reached}
            if any(key.target[1] == sector and key.case.region in regions for key in own):
                continue
            others = sorted({code for each in reached for code in _relatives(each, sector, vocabulary)})
            if others and not any(sector in each.sectors for each in reached):
                message = (
                    f"the rows for {sector} reach nothing{f' in {region}' if region else ''}, since the balance's sector is"
                    f" {' or '.join(others[:4])}. Use that code, or give the balance's label the code {sector} in labels."
                )
                report.once("warning", "factor_unused", message, Place(None, "sector"))


def check_whole(balances: list[Entries], blocks: list[Block], vocabulary: Vocabulary) -> None:
    """Undivided industry replaces only the reported 1A2g, unless the balance is marked as whole."""
    marks = [mark for table in ("regions", "inventories") for (mark,) in texts(blocks, table, "whole_balance")]
    if any(marks) or not any(block.table.name == "reported_emissions" and len(block.lines) for block in blocks):
        return
    undivided = ("fuel_use", vocabulary.flow("industry").code)
    for balance in balances:
        if not balance.is_plain and any(key.target == undivided for key in balance.figures):
            message = (
                "undivided industry would count beside the branches of industry in reported_emissions. If this balance"
                " has all of the country's fuel, set whole_balance to yes in regions."
            )
            balance.report.once("warning", "balance_assumption", message)
