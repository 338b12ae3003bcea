"""The block that each row is in. Its label, its heading, its position, its signs and the subtotals tell."""

from dataclasses import replace
from itertools import takewhile

import numpy as np

from plumebook.reader.balances.doubts import Choices, Doubt
from plumebook.reader.balances.items import Item
from plumebook.reader.balances.meanings import Meaning, Vocabulary, key, phrases
from plumebook.reader.balances.sums import Amounts

CONVERSION = ("transformation", "input", "output")
PLANTS = ("plant", "power")


def is_plain(items: list[Item]) -> bool:
    """Whether it is only a table of the fuel that is burnt, with no supply and no transformation."""
    return not any(
        not item.is_blank
        and (item.meaning.block == "supply" and item.meaning.kind != "bunkers" or _is_conversion(item))
        for item in items
    )


def _is_conversion(item: Item) -> bool:
    return item.meaning.kind == "root" and item.meaning.block in CONVERSION


class Sections:
    """`amounts` has a row for each item, and `fuels` is the code of each of its columns."""

    def __init__(
        self, items: list[Item], amounts: Amounts, fuels: np.ndarray, is_ordered: bool, vocabulary: Vocabulary
    ) -> None:
        self.given, self.amounts, self.fuels, self.vocabulary = items, amounts, fuels, vocabulary
        self.is_ordered, self.is_plain = is_ordered, is_plain(items)
        self.values = amounts.values
        self.is_signed = any(
            item.meaning.kind == "power" and (self.values[at] < 0).any() for at, item in enumerate(items)
        )
        self.has_own_use = any(item.meaning.name == "own_use" and not item.is_total for item in items)
        self.sure = self._by_subtotals()

    def place(self, choices: Choices) -> list[Item]:
        self.items, self.choices = [replace(item) for item in self.given], choices
        opener: int | None = None
        for at, item in enumerate(self.items):
            if opener is not None and not self._is_open(opener, at):
                opener = None
            roots = [meaning.block for meaning in item.under if meaning.kind == "root"]
            section = roots[-1] if roots else self.sure.get(at, "")
            item.meaning = self._in_context(at, section or (self.items[opener].block if opener is not None else ""))
            if item.meaning.kind == "root":
                item.block = item.meaning.block
                opener = None if self._closes(at, opener) else at
                continue
            item.block = self._within(at, section) if section else self._block(at, opener)
            if item.meaning.name in ("power_output", "outside_scope") and not item.is_part and item.block == "memo":
                opener = at if opener is None or item.meaning.name == "power_output" or item.is_blank else opener
            elif opener is not None and self._ends(item, self.items[opener]):
                opener = None
        self._place_bunkers()
        return self.items

    # Where sections start and end

    def _by_subtotals(self) -> dict[int, str]:
        """The rows that a subtotal shows to be in its block: those next to it that add up to it."""
        found = {}
        for at, item in enumerate(self.given if self.is_ordered else ()):
            block = item.meaning.block
            if item.meaning.kind != "root" or item.is_blank or block not in (*CONVERSION, "own_use", "non_energy"):
                continue
            runs = [range(at + 1, len(self.given)), range(at - 1, -1, -1)]
            for run in runs if item.is_total or block in CONVERSION else runs[:1]:
                parts = self._adding_up(at, run, found)
                is_feed = block == "own_use" and any(self._has(part, "feed") for part in parts)
                if parts and not is_feed and item.meaning.name != "energy_industries":
                    found |= dict.fromkeys(parts, block)
                    break
        return found

    def _adding_up(self, total: int, run: range, taken: dict[int, str]) -> list[int]:
        parts = []
        for at in run:
            item, block = self.given[at], self.given[total].meaning.block
            may_be_in = item.meaning.block in ("transformation", "own_use") or block == "non_energy"
            if item.meaning.kind in ("root", "total") or at in taken or not (may_be_in or item.meaning.name == "other"):
                break
            if not item.is_part and item.meaning.block != "memo" and self.values[at].any():
                parts.append(at)
                fit = self.amounts.fit(total, parts)
                if fit.is_exact and (
                    fit.is_no_chance or len(parts) > 1 or block in CONVERSION or self.given[total].is_total
                ):
                    return parts
        return []

    def _is_open(self, opener: int, at: int) -> bool:
        heading, item = self.items[opener], self.items[at]
        if heading.index is None and heading.label.is_sure:
            return item.index is None or heading.meaning in item.under
        rows = [other for other in range(opener + 1, at) if self.items[other].block == heading.block]
        if heading.meaning.kind == "root" and heading.block in ("non_energy", "own_use") and at not in self.sure:
            # It has ended if its total is made up, if its labels start again, or if their group follows them.
            is_complete = not heading.is_blank and any(other in self.sure for other in rows)
            is_again = any(self.items[other].key == item.key and item.meaning.name != "other" for other in rows)
            is_group = not item.is_total and any(item.meaning.holds & self.items[other].meaning.tags for other in rows)
            if is_complete or is_again or is_group:
                return False
        return self.is_ordered or heading.index is None

    def _closes(self, at: int, opener: int | None) -> bool:
        """Whether a block's total stands below its rows, so that it opens no section."""
        item = self.items[at]
        if item.is_blank:
            return False
        if opener is not None and self.items[opener].block == item.block:
            return item.is_total or not self.items[opener].is_blank and self.items[opener].meaning == item.meaning
        before = [other for other in self.items[:at] if not other.is_blank][-1:]
        return opener is None and any(other.block == item.block and other.meaning.kind != "root" for other in before)

    @staticmethod
    def _ends(item: Item, heading: Item) -> bool:
        if item.meaning.kind == "total":
            return item.is_blank
        if item.is_blank or item.is_part or item.block in (heading.block, "memo"):
            return False
        return (
            not heading.is_blank if item.block == "aside" else item.meaning.kind not in PLANTS or not heading.is_blank
        )

    # What a row is, given its section

    def _in_context(self, at: int, section: str) -> Meaning:
        """What a label such as "Other" or "Total" means where it stands."""
        item, flow = self.items[at], self.vocabulary.flow
        meaning = item.meaning
        if meaning.name == "total" and key(item.label.text) in phrases("total") and not item.is_blank:
            return self._total_of(at)
        if item.is_blank or item.is_settled or not meaning.instead:
            return meaning
        for group in reversed(item.under):
            if group.name in meaning.instead:
                return flow(meaning.instead[group.name])
        members = self._other_sectors_below(at) if meaning.name == "other" else []
        if any(self.amounts.fit(at, members[:end]).is_exact for end in range(2, len(members) + 1)):
            return flow("other_sectors")
        if (start := self._group_around(at)) is not None:
            item.under += (self.items[start].meaning,)
            return flow(meaning.instead[self.items[start].meaning.name])
        above = self.items[at - 1]
        if section in meaning.instead and (section != "supply" or above.meaning.kind != "root" or above.is_blank):
            return flow(meaning.instead[section])
        return flow("other_sectors") if members else meaning

    def _total_of(self, at: int) -> Meaning:
        """A bare "Total" is that of supply, or of the group that it stands under; else any rows may be its parts."""
        item, heading = self.items[at], self.items[at - 1]
        before = [other for other in self.items[:at] if not other.is_blank]
        if before and before[-1].block == "supply" and before[-1].meaning.kind != "root":
            return self.vocabulary.flow("supply")
        if at and heading.is_blank and heading.meaning.code and (heading.index is None or not before):
            return heading.meaning
        groups = [group for group in item.under if group.code or group.kind == "root"]
        return groups[-1] if groups else item.meaning

    def _other_sectors_below(self, at: int) -> list[int]:
        tags = self.vocabulary.flow("other_sectors").may_hold
        below = (other for other in range(at + 1, len(self.items)) if not self.items[other].is_blank)
        return list(takewhile(lambda other: tags & self.items[other].meaning.tags, below))

    def _group_around(self, at: int) -> int | None:
        """The group whose rows this one continues, or whose total follows it, if its label means something else there."""
        item = self.items[at]
        groups = [
            other
            for other, group in enumerate(self.items[: at + 2])
            if group.meaning.name in item.meaning.instead and group.meaning.kind != "root" and other != at
        ]
        if not self.is_ordered and not item.label.headings:
            return None
        for start in (other for other in reversed(groups) if other < at):
            group = self.items[start]
            between = [other for other in range(start + 1, at) if not _is_nil(self.items[other])]
            names = group.meaning.holds | group.meaning.may_hold | {item.meaning.instead[group.meaning.name]}
            if not all(names & self.items[other].meaning.tags for other in between):
                continue
            # "Other" straight after "Transport" is not transport, nor are "CHP plants" after "Autoproducers" theirs.
            is_told = item.is_part or group.index is None
            is_followed = any(
                group.meaning.holds & below.meaning.tags and below.meaning.rank < group.meaning.rank
                for below in self.items[at + 1 : at + 2]
            )
            if item.meaning.name == "other" and not (between or is_told or is_followed):
                continue
            if item.meaning.kind == "power" and not (self._is_repeated(at) or is_told):
                continue
            leaves = [other for other in between if not self.items[other].meaning.holds]
            if group.is_blank or self.amounts.fit(start, [*leaves, at]).is_within:
                return start
        return next((other for other in groups if other > at and self.items[other].is_total), None)

    def _within(self, at: int, section: str) -> str:
        """The block of a row that is certainly in a section."""
        item = self.items[at]
        own = item.meaning.block
        if section == "memo":
            return own if item.meaning.kind == "bunkers" and not self._is_repeated(at, by_meaning=True) else "memo"
        if own in ("supply", "aside", "memo", "non_energy") or section == "supply" and item.meaning.kind != "plant":
            return own
        if section in ("non_energy", "output", "own_use"):
            return section
        if item.meaning.kind == "plant" and section in ("final", "supply"):
            return "output" if section == "supply" else self._plant(at, "own_use")
        if section in CONVERSION and own == "final" and not item.is_blank:
            return self._ask(
                at, ["final", "input"], "it is fuel that is burnt", "it is feed that is made into other fuels"
            )
        return section if section in CONVERSION and own == "transformation" else own

    def _block(self, at: int, opener: int | None) -> str:
        item = self.items[at]
        own, kind = item.meaning.block, item.meaning.kind
        heading = None if opener is None else self.items[opener]
        section = heading.block if heading else ""
        if heading and opener is not None and self._is_under(at, opener):
            return self._within(at, section)
        if section == "non_energy" and opener is not None and self._may_be_non_energy(at, opener):
            return self._ask(
                at, [own, "non_energy"], "it is fuel that is burnt", "it is a part of the non-energy use above it"
            )
        if kind == "plant":
            return self._plant(at, section if heading and (heading.is_blank or section == "final") else "")
        return own

    def _is_under(self, at: int, opener: int) -> bool:
        item, heading = self.items[at], self.items[opener]
        own, section = item.meaning.block, heading.block
        is_bounded = heading.is_blank and self._has_heading_below(at)
        if heading.meaning.kind != "root":
            return (
                self._is_repeated(at)
                or item.meaning.kind == "power"
                and heading.meaning.name == "power_output"
                and self._is_last_block(at)
            )
        if section in CONVERSION:
            return (
                own == "transformation" or own == "final" and (is_bounded or heading.is_blank and self._is_repeated(at))
            )
        if section == "own_use":
            is_mixed = (self.values[at] > 0).any() and (self.values[at] < 0).any()
            is_in = self._is_repeated(at) or heading.is_blank and item.meaning.kind != "plant"
            return own == "transformation" and not is_mixed and is_in and heading.meaning.name != "energy_industries"
        if section == "non_energy":
            is_last = at == opener + 1 or any(
                other.block == "final" and not other.is_blank for other in self.items[:opener]
            )
            is_never_burnt = heading.is_blank and self._has_only_non_fuels(at)
            is_usual = heading.is_blank and (
                "chemicals" in item.meaning.tags or "1A2" in item.meaning.tags and self._has_headings() and is_last
            )
            return self._is_repeated(at) or item.is_part or is_bounded or is_never_burnt or is_usual
        return section == "memo"

    def _may_be_non_energy(self, at: int, opener: int) -> bool:
        item = self.items[at]
        if not self.values[at].any() or item.meaning.block not in ("final", "transformation", "own_use"):
            return False
        return (
            self.items[opener].is_blank
            or "1A2" in item.meaning.tags
            and self.amounts.fit(opener, [at]).is_within
            and not (self.values[at] != 0)[self.values[opener] == 0].any()
        )

    def _plant(self, at: int, section: str) -> str:
        """A refinery's row is its feed and its products, or the fuel that it burns."""
        item, values = self.items[at], self.values[at]
        has_feed, has_products = self._has(at, "feed"), self._has(at, "products")
        is_negative, is_positive = (values < 0).any(), (values > 0).any()
        if not values.any() or is_negative and is_positive and (has_feed or not self.is_plain):
            return "transformation"
        if item.is_settled or section in ("own_use", "final") and not has_feed:
            return "own_use"
        is_apart = self.has_own_use and section != "own_use"
        if has_feed and section != "own_use" and (is_negative or is_apart):
            return "transformation"
        if not has_feed and self.is_signed and (is_apart if is_negative else has_products):
            return "transformation"
        is_usual = not has_feed and not is_apart and (self.is_plain or is_positive and not has_products)
        readings = "it is fuel that the plants burn", "it is what they take in and make, and is not burnt"
        return self._ask(at, ["own_use", "transformation"], *readings, severity="" if is_usual else "error")

    def _ask(self, at: int, options: list[str], burnt: str, not_burnt: str, severity: str = "error") -> str:
        item = self.items[at]
        if item.is_settled:
            return options[0]
        plain = [
            each
            for each in self.vocabulary.meanings.values()
            if each.code == item.meaning.code and each.kind != "plant"
        ]
        other = "non_energy" if "non_energy" in options else "outside_scope"
        readings = [(burnt, plain[0].name if item.meaning.kind == "plant" else item.meaning.code), (not_burnt, other)]
        return self.choices.choose("block", Doubt(item, options, severity, readings))

    def _place_bunkers(self) -> None:
        """Bunkers that are listed among the modes of transport may be in its total."""
        for earlier, item in zip(self.items, self.items[1:], strict=False):
            if item.meaning.kind == "bunkers" and item.block == "supply" and earlier.block == "final":
                item.block = "final"

    # Evidence

    def _has(self, at: int, which: str) -> bool:
        return bool(self.values[at][np.isin(self.fuels, list(getattr(self.given[at].meaning, which)))].any())

    def _has_only_non_fuels(self, at: int) -> bool:
        return not self.values[at][~np.isin(self.fuels, list(self.vocabulary.flow("non_energy").products))].any()

    def _is_repeated(self, at: int, by_meaning: bool = False) -> bool:
        item = self.given[at]
        others = [other for other in self.given if other is not item and not (by_meaning and other.is_blank)]
        return any(other.key == item.key or by_meaning and other.meaning == item.meaning for other in others)

    def _has_headings(self) -> bool:
        return sum(item.is_blank and item.meaning.kind == "root" for item in self.given) > 1

    def _has_heading_below(self, at: int) -> bool:
        """Whether a later heading starts final consumption, so that this row comes before it."""
        return any(
            _is_root(item, "final") and item.is_blank and any(not other.is_blank for other in self.given[later:])
            for later, item in enumerate(self.given)
            if later > at
        )

    def _is_last_block(self, at: int) -> bool:
        return not any(item.meaning.block == "final" for item in self.given[at:])


def _is_root(item: Item, block: str) -> bool:
    return item.meaning.kind == "root" and item.meaning.block == block


def _is_nil(item: Item) -> bool:
    return item.is_blank and item.meaning.kind != "root"
