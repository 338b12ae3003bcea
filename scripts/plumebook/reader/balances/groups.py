"""Labels whose meaning depends on the group that they stand in, such as "Other", "Aviation" and "Total"."""

from itertools import takewhile

from plumebook.reader.balances.items import Item, is_repeated
from plumebook.reader.balances.meanings import Meaning, Vocabulary, key, phrases
from plumebook.reader.balances.sums import Amounts


class Groups:
    """The items before the one that is asked about have their meanings and blocks already."""

    def __init__(self, items: list[Item], amounts: Amounts, is_ordered: bool, vocabulary: Vocabulary) -> None:
        self.items, self.amounts, self.is_ordered, self.flow = items, amounts, is_ordered, vocabulary.flow

    def meaning(self, at: int, section: str) -> Meaning:
        item = self.items[at]
        meaning = item.meaning
        if meaning.name == "total" and key(item.label.text) in phrases("total") and not item.is_blank:
            return self._total_of(at)
        if item.is_blank or item.is_settled or not meaning.instead:
            return meaning
        for group in reversed(item.under):
            if group.name in meaning.instead:
                return self.flow(meaning.instead[group.name])
        members = self._other_sectors_below(at) if meaning.name == "other" else []
        if any(self.amounts.fit(at, members[:end]).is_exact for end in range(2, len(members) + 1)):
            return self.flow("other_sectors")
        if around := self._group_around(at):
            item.under += (around,)
            return self.flow(meaning.instead[around.name])
        above = self.items[at - 1]
        is_after_supply = section == "supply" and above.meaning.kind == "root" and not above.is_blank
        if section in meaning.instead and not is_after_supply:
            return self.flow(meaning.instead[section])
        return self.flow("other_sectors") if members else meaning

    def _total_of(self, at: int) -> Meaning:
        """A bare "Total" is that of supply, or of the group that it stands under; else any rows may be its parts."""
        item, heading = self.items[at], self.items[at - 1]
        before = [other for other in self.items[:at] if not other.is_blank]
        if before and before[-1].block == "supply" and before[-1].meaning.kind != "root":
            return self.flow("supply")
        if at and heading.is_blank and heading.meaning.code and (heading.index is None or not before):
            return heading.meaning
        groups = [group for group in item.under if group.code or group.kind == "root"]
        return groups[-1] if groups else item.meaning

    def _other_sectors_below(self, at: int) -> list[int]:
        tags = self.flow("other_sectors").may_hold

        def goes_on(other: int) -> bool:
            meaning = self.items[other].meaning
            return meaning.name not in ("industry", "transport", "other_sectors") and meaning.kind not in (
                "root",
                "total",
            )

        below = takewhile(goes_on, range(at + 1, len(self.items)))
        return [other for other in below if not self.items[other].is_blank and tags & self.items[other].meaning.tags]

    def _group_around(self, at: int) -> Meaning | None:
        """The group whose rows this one continues, or whose total follows it."""
        item = self.items[at]
        if not self.is_ordered and not item.label.headings:
            return None

        def changes_it(group: Item) -> bool:
            return group.meaning.name in item.meaning.instead and group.meaning.kind != "root"

        for start in reversed(range(at)):
            if changes_it(self.items[start]) and self._continues(start, at):
                return self.items[start].meaning
        return next(
            (below.meaning for below in self.items[at + 1 : at + 2] if below.is_total and changes_it(below)), None
        )

    def _continues(self, start: int, at: int) -> bool:
        group, item = self.items[start], self.items[at]
        between = [
            other
            for other in range(start + 1, at)
            if not _is_nil(self.items[other]) and self.items[other].block != "memo"
        ]
        between = [other for other in between if not self.items[other].is_part or other == start + 1]
        members = group.meaning.holds | group.meaning.may_hold | {item.meaning.instead[group.meaning.name]}
        if not all(members & self.items[other].meaning.tags for other in between):
            return False
        # "Other" straight after "Transport" need not be transport, nor "CHP plants" after "Autoproducers" theirs.
        is_told = item.is_part or group.index is None
        narrower = [below.meaning for below in self.items[at + 1 : at + 2] if below.meaning.rank < group.meaning.rank]
        is_amid_members = between or any(group.meaning.holds & below.tags for below in narrower)
        if item.meaning.name == "other" and not (is_told or is_amid_members):
            return False
        if item.meaning.kind == "power" and not (is_told or is_repeated(item, self.items)):
            return False
        # Unless it is about the sum of the sectors below it, a row after several members is one more of them.
        is_amid = len(between) > 1 and self.amounts.fit(at, self._other_sectors_below(at)).gap > 0.25
        leaves = [other for other in between if not self.items[other].meaning.holds]
        is_full = bool(leaves) and self.amounts.fit(start, leaves).is_exact and self.amounts.values[at].any()
        alone, together = self.amounts.fit(start, [at]), self.amounts.fit(start, [*leaves, at])
        return (
            group.is_blank or together.is_exact or not is_full and (together.is_within or is_amid and alone.is_within)
        )


def _is_nil(item: Item) -> bool:
    return item.is_blank and item.meaning.kind != "root"
