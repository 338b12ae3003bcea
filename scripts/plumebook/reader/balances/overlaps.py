"""A balance beside the user's other tables, which may know the same sector by another code."""

from collections import defaultdict
from contextlib import suppress
from itertools import product

from plumebook.reader.balances.entries import Entries, Key
from plumebook.reader.balances.matrix import Case, Figure
from plumebook.reader.balances.meanings import Meaning, Vocabulary
from plumebook.reader.blocks import Block, texts
from plumebook.reader.codes import Codes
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


def join_series(balances: list[Entries], own: Own, vocabulary: Vocabulary) -> None:
    """Where fuel_use has a fuel in some years and a balance in others, each is nil in the other's years."""
    years: dict[tuple[str, str, str], set[int]] = defaultdict(set)
    for key in (key for key, has_amount in own.items() if has_amount and not key.case.inventory):
        years[key.case.region, key.target[1], key.fuel].add(key.case.year)
    with_balance = {case for balance in balances for case in balance.cases}
    for balance in (balance for balance in balances if not balance.is_plain):
        for (region, sector, fuel), given in years.items():
            cases = [case for case in balance.cases if case.region == region]
            for case, other in product(cases, sorted(_relatives(balance, sector, vocabulary)) if cases else ()):
                key = Key(case, ("fuel_use", other), fuel)
                figure = next((each for each in balance.figures.get(key, ()) if each.number.value), None)
                if not figure:
                    continue
                theirs = [case._replace(year=year) for year in sorted(given)]
                keys = [key._replace(case=each) for each in theirs if each not in with_balance]
                # Between the user's years, the models leave out what would be filled in.
                if not min(given) <= case.year <= max(given):
                    keys.append(key._replace(target=("fuel_use", sector)))
                nil = _nil(figure, f"nil, as it is in {other} in the balance and in {sector} in fuel_use")
                for each in (each for each in keys if each not in own):
                    balance.figures.setdefault(each, [nil])
                    balance.kept.add(each)


def _nil(like: Figure, why: str) -> Figure:
    basis = tuple(pair for pair in like.passed_on if pair[0] == "basis")
    return Figure(Number(0), like.unit, like.place, (*basis, ("reference", why)))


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
