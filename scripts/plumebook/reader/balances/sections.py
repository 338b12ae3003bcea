"""The block that each row is in. Its label, its heading, its position, its signs and the subtotals tell.

A row that names a block, such as "Own use", opens a section. It is a heading if it has no figures, and else a total.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from plumebook.reader.balances.doubts import Choices, Doubt
from plumebook.reader.balances.groups import Groups
from plumebook.reader.balances.items import Item, is_repeated
from plumebook.reader.balances.meanings import Vocabulary
from plumebook.reader.balances.sums import Amounts

CONVERSION = ("transformation", "input", "output")
BURNT = "it is fuel that is burnt"


def is_plain(items: list[Item]) -> bool:
    """Whether it is only a table of the fuel that is burnt, with no supply and no transformation."""
    meanings = [item.meaning for item in items if not item.is_blank]
    has_supply = any(meaning.block == "supply" and meaning.kind != "bunkers" for meaning in meanings)
    return not has_supply and not any(meaning.kind == "root" and meaning.block in CONVERSION for meaning in meanings)


class Sections:
    """`amounts` has a row for each item, and `fuels` is the code of each of its columns."""

    def __init__(
        self, items: list[Item], amounts: Amounts, fuels: np.ndarray, is_ordered: bool, vocabulary: Vocabulary
    ) -> None:
        self.given, self.amounts, self.fuels, self.vocabulary = items, amounts, fuels, vocabulary
        self.is_ordered, self.is_plain, self.values = is_ordered, is_plain(items), amounts.values
        self.has_negative_inputs = bool((self.values[[item.meaning.kind == "power" for item in items]] < 0).any())
        self.has_own_use = any(item.meaning.name == "own_use" and not item.is_total for item in items)
        self.by_subtotal = self._by_subtotals() if is_ordered else {}

    def place(self, choices: Choices) -> list[Item]:
        """Copies of the items, each with its block and with the meaning that it has there."""
        self.items, self.choices = [replace(item) for item in self.given], choices
        groups = Groups(self.items, self.amounts, self.is_ordered, self.vocabulary)
        opener: int | None = None
        for at, item in enumerate(self.items):
            if opener is not None and not self._is_open(opener, at):
                opener = None
            roots = [meaning.block for meaning in item.under if meaning.kind == "root"]
            certain = roots[-1] if roots else self.by_subtotal.get(at, "")
            item.meaning = groups.meaning(at, certain or ("" if opener is None else self.items[opener].block))
            if item.meaning.kind == "root":
                item.block = item.meaning.block
                opener = None if self._closes(at, opener) else at
                continue
            item.block = self._within(at, certain) if certain else self._block(at, opener)
            if item.meaning.name == "power_output" or item.is_own and item.is_blank and item.block == "memo":
                opener = at
            elif opener is not None and _ends(item, self.items[opener]):
                opener = None
        # Bunkers that are listed among the modes of transport may be in its total.
        for earlier, item in pairwise(self.items):
            if item.meaning.kind == "bunkers" and item.block == "supply" and earlier.block == "final":
                item.block = "final"
        return self.items

    # Where sections start and end

    def _by_subtotals(self) -> dict[int, str]:
        """The rows that a subtotal shows to be in its block: those next to it that add up to it."""
        found: dict[int, str] = {}
        for at, item in enumerate(self.given):
            block = item.meaning.block
            if item.meaning.kind != "root" or item.is_blank or item.meaning.name == "energy_industries":
                continue
            below, above = range(at + 1, len(self.given)), range(at - 1, -1, -1)
            runs = (below, above) if item.is_total or block in CONVERSION else (below,)
            for run in runs if block in (*CONVERSION, "own_use", "non_energy") else ():
                parts = self._adding_up(at, run, found)
                if parts and not (block == "own_use" and any(self._has_feed(part) for part in parts)):
                    found |= dict.fromkeys(parts, block)
                    break
        return found

    def _adding_up(self, total: int, run: range, taken: dict[int, str]) -> list[int]:
        block, parts = self.given[total].meaning.block, []
        for at in run:
            meaning = self.given[at].meaning
            may_be_in = (
                block == "non_energy" or meaning.block in ("transformation", "own_use") or meaning.name == "other"
            )
            if meaning.kind in ("root", "total") or at in taken or not may_be_in:
                break
            if not self.given[at].is_part and meaning.block != "memo" and self.values[at].any():
                parts.append(at)
                fit = self.amounts.fit(total, parts)
                is_likely = len(parts) > 1 or block in CONVERSION or self.given[total].is_total
                if fit.is_exact and (is_likely or fit.is_no_chance):
                    return parts
        return []

    def _is_open(self, opener: int, at: int) -> bool:
        heading, item = self.items[opener], self.items[at]
        if heading.index is None and heading.label.is_sure:
            return item.index is None or heading.meaning in item.under
        if heading.block in ("non_energy", "own_use") and at not in self.by_subtotal:
            # It has ended if its total is made up, if its labels start again, or if their group follows them.
            rows = {
                other: self.items[other] for other in range(opener + 1, at) if self.items[other].block == heading.block
            }
            is_complete = not heading.is_blank and any(other in self.by_subtotal for other in rows)
            is_again = item.meaning.name != "other" and is_repeated(item, list(rows.values()))
            is_group = not item.is_total and any(item.meaning.holds & row.meaning.tags for row in rows.values())
            if is_complete or is_again or is_group:
                return False
        return self.is_ordered or heading.index is None

    def _closes(self, at: int, opener: int | None) -> bool:
        """Whether a block's total stands below its rows, so that it opens no section."""
        item = self.items[at]
        if item.is_blank:
            return False
        if opener is None:
            before = [other for other in self.items[:at] if not other.is_blank][-1:]
            return any(other.block == item.block and other.meaning.kind != "root" for other in before)
        heading = self.items[opener]
        return heading.block == item.block and (
            item.is_total or not heading.is_blank and heading.meaning == item.meaning
        )

    # The block of a row, given its section

    def _block(self, at: int, opener: int | None) -> str:
        meaning, section = self.items[at].meaning, ""
        if opener is not None:
            heading = self.items[opener]
            if self._is_under(at, opener):
                return self._within(at, heading.block)
            if heading.block == "non_energy" and self._may_be_non_energy(at, opener):
                return self._ask(
                    at, [meaning.block, "non_energy"], BURNT, "it is a part of the non-energy use above it"
                )
            section = heading.block if heading.is_blank or heading.block == "final" else ""
        return self._plant(at, section) if meaning.kind == "plant" else meaning.block

    def _is_under(self, at: int, opener: int) -> bool:
        item, heading = self.items[at], self.items[opener]
        own, has_twin = item.meaning.block, is_repeated(item, self.items)
        if heading.meaning.kind != "root":
            # Below "Electricity output", the plants come a second time.
            is_at_foot = not any(other.meaning.block == "final" for other in self.given[at:])
            is_output = heading.meaning.name == "power_output" and item.meaning.kind == "power" and is_at_foot
            return is_output or is_repeated(item, self.items[:at])
        if heading.block in CONVERSION:
            is_before_final = heading.is_blank and (has_twin or self._has_final_heading_below(at))
            return own == "transformation" or own == "final" and is_before_final
        if heading.block == "own_use":
            is_in = has_twin or heading.is_blank and item.meaning.kind != "plant"
            is_own_use = heading.meaning.name != "energy_industries"
            return own == "transformation" and is_in and is_own_use and not self._has_both_signs(at)
        if heading.block == "non_energy":
            return has_twin or item.is_part or heading.is_blank and self._is_usual_non_energy(at, opener)
        return heading.block == "memo"

    def _is_usual_non_energy(self, at: int, opener: int) -> bool:
        """Whether a row below a blank "Non-energy use" is under it. That may also be a flow that is nil."""
        tags = self.items[at].meaning.tags
        has_only_non_fuels = not self.values[at][~self._columns(self.vocabulary.flow("non_energy").products)].any()
        has_headings = sum(item.is_blank and item.meaning.kind == "root" for item in self.given) > 1
        is_after_final = any(item.block == "final" and not item.is_blank for item in self.items[:opener])
        is_industry = bool(tags & self.vocabulary.flow("industry").holds)
        is_likely = "chemicals" in tags or is_industry and has_headings and (at == opener + 1 or is_after_final)
        return is_likely or has_only_non_fuels or self._has_final_heading_below(at)

    def _may_be_non_energy(self, at: int, opener: int) -> bool:
        meaning = self.items[at].meaning
        if not self.values[at].any() or meaning.block not in ("final", "transformation", "own_use"):
            return False
        is_industry = bool(meaning.tags & self.vocabulary.flow("industry").holds)
        is_within = self.amounts.fit(opener, [at]).is_within and not self.values[at][self.values[opener] == 0].any()
        return self.items[opener].is_blank or is_industry and is_within

    def _within(self, at: int, section: str) -> str:
        """The block of a row that is certainly in a section."""
        item = self.items[at]
        own, kind = item.meaning.block, item.meaning.kind
        if section == "memo":
            is_alone = sum(other.meaning == item.meaning and not other.is_blank for other in self.given) == 1
            return own if kind == "bunkers" and is_alone else "memo"
        if own in ("supply", "aside", "memo", "non_energy"):
            return own
        if section in ("non_energy", "output", "own_use"):
            return section
        if section in CONVERSION and own == "final" and not item.is_blank:
            return self._ask(at, ["final", "input"], BURNT, "it is feed that is made into other fuels")
        if section in CONVERSION:
            return section if own == "transformation" else own
        if kind == "plant":
            return "output" if section == "supply" else self._plant(at, "own_use")
        return own

    def _plant(self, at: int, section: str) -> str:
        """A refinery's row is its feed and its products, or the fuel that it burns."""
        item, values = self.items[at], self.values[at]
        has_feed, has_products = self._has_feed(at), values[self._columns(item.meaning.products)].any()
        is_negative = (values < 0).any()
        if not values.any() or self._has_both_signs(at) and (has_feed or not self.is_plain):
            return "transformation"
        if item.is_settled or section in ("own_use", "final") and not has_feed:
            return "own_use"
        # The balance has a row for own use, and this is not under it.
        is_apart = self.has_own_use and section != "own_use"
        if has_feed and section != "own_use" and (is_negative or is_apart):
            return "transformation"
        if not has_feed and self.has_negative_inputs and (is_apart if is_negative else has_products):
            return "transformation"
        is_usual = not has_feed and not is_apart and (self.is_plain or not is_negative and not has_products)
        readings = "it is fuel that the plants burn", "it is what they take in and make, and is not burnt"
        return self._ask(at, ["own_use", "transformation"], *readings, severity="" if is_usual else "error")

    def _ask(self, at: int, options: list[str], burnt: str, not_burnt: str, severity: str = "error") -> str:
        item = self.items[at]
        if item.is_settled:
            return options[0]
        means = item.meaning.code
        if item.meaning.kind == "plant":
            alike = (each for each in self.vocabulary.meanings.values() if each.code == means and each.kind != "plant")
            means = next(alike).name
        readings = [(burnt, means), (not_burnt, "non_energy" if "non_energy" in options else "outside_scope")]
        return self.choices.choose("block", Doubt(item, options, severity, readings))

    # Evidence

    def _columns(self, fuels: frozenset[str]) -> np.ndarray:
        return np.isin(self.fuels, list(fuels))

    def _has_feed(self, at: int) -> bool:
        return bool(self.values[at][self._columns(self.given[at].meaning.feed)].any())

    def _has_both_signs(self, at: int) -> bool:
        return bool((self.values[at] > 0).any() and (self.values[at] < 0).any())

    def _has_final_heading_below(self, at: int) -> bool:
        below = self.given[at + 1 :]
        while below and below[-1].is_blank:
            below.pop()
        return any(item.is_blank and (item.meaning.kind, item.meaning.block) == ("root", "final") for item in below)


def _ends(item: Item, heading: Item) -> bool:
    """Whether a row shows that the section above it has ended."""
    if item.meaning.kind == "total":
        return item.is_blank
    if item.is_blank or item.is_part or item.block in (heading.block, "memo"):
        return False
    may_be_inside = item.block == "aside" or item.meaning.kind in ("plant", "power")
    return not (heading.is_blank and may_be_inside)
