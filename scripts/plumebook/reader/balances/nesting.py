"""Which rows, or columns, are the totals of which others, and what each has that its parts do not."""

from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from plumebook.reader.balances.doubts import Choices, Doubt
from plumebook.reader.balances.items import Item
from plumebook.reader.balances.report import Refusal
from plumebook.reader.balances.sums import Amounts, Fit

MOST_COMBINED = 5
# Parts that come within this share of their group are taken for all of it, with a mistake.
NEAR = 0.1


@dataclass
class Check:
    """A total against its parts. `surplus` is a row without which they would add up."""

    total: int
    parts: list[int]
    fit: Fit
    # The row calls itself a total, so that a difference speaks against our reading.
    is_stated: bool
    surplus: int | None = None


@dataclass
class Nesting:
    """`own` is what each item has that its parts have not."""

    own: np.ndarray
    parents: dict[int, int] = field(default_factory=dict)
    totals: set[int] = field(default_factory=set)
    # "Of which" rows that stay in their parent.
    repeats: set[int] = field(default_factory=set)
    checks: list[Check] = field(default_factory=list)

    @property
    def misfit(self) -> int:
        return sum(int(check.fit.wrong.sum()) for check in self.checks if check.is_stated)


class Nester:
    def __init__(self, items: list[Item], amounts: Amounts, choices: Choices) -> None:
        self.items, self.amounts, self.choices = items, amounts, choices
        self.found = Nesting(amounts.values.copy())
        self.filled = [at for at, item in enumerate(items) if amounts.values[at].any()]

    def nest(self) -> Nesting:
        items, found = self.items, self.found
        for at, item in enumerate(items):
            if item.meaning.kind in ("total", "subtotal") or item.meaning.name == "supply":
                found.totals.add(at)
                found.own[at] = 0
            elif item.is_part and item.block != "memo" and at in self.filled:
                self._settle_part(at)
        groups = [at for at in self.filled if at not in found.totals | found.repeats and items[at].block != "memo"]
        for at in sorted(groups, key=self._rank):
            if items[at].meaning.is_group or items[at].is_total or at in found.parents.values():
                self._settle_group(at)
        for at in self.filled:
            if items[at].meaning.kind == "total" and items[at].block != "memo":
                self._check_runs(at)
        return found

    def _rank(self, at: int) -> tuple[int, bool]:
        return self.items[at].meaning.rank, self.items[at].is_total

    def _settle_part(self, at: int) -> None:
        """An "of which" row is taken out of its parent if it goes elsewhere, and is otherwise left in it."""
        item = self.items[at]
        above = [other for other in self.filled if other < at and not self.items[other].is_part][-1:]
        for parent in above:
            group = self.items[parent]
            is_elsewhere = item.block != group.block or _destination(item) != _destination(group)
            if item.meaning.axis == "flow" and group.meaning.kind in ("total", "root") and not group.meaning.code:
                return
            if (
                item.meaning.code
                and group.meaning.code
                and (is_elsewhere or group.meaning.note)
                and group.block != "memo"
            ):
                if (self.amounts.bases[at] != self.amounts.bases[parent])[
                    self.amounts.values[[at, parent]].all(axis=0)
                ].any():
                    message = (
                        f"{item.name} cannot be taken out of {group.name}, as their units differ. Give both in one."
                    )
                    raise Refusal("two_units", message, item.place)
                self.found.parents[at] = parent
            else:
                self.found.repeats.add(at)
                self.found.own[at] = 0

    def _tags(self, at: int, other: int) -> set[str]:
        """Plants of another block, such as autoproducers, may be in a sector if they are listed among its rows."""
        group, item = self.items[at], self.items[other]
        if item.block == group.block:
            return {f"@{item.block}", *item.meaning.tags}
        is_among = group.block == "final" and any(earlier.block == "final" for earlier in self.items[:other])
        return {
            f"@{item.block}",
            *([item.meaning.name] if is_among and item.block in ("transformation", "own_use") else []),
        }

    def _candidates(self, at: int) -> tuple[list[int], dict[int, str]]:
        """The rows that a group surely holds if it is a total, and those that it may, each with the tag that says so."""
        group, found = self.items[at], self.found
        sure, maybe = [], {}
        for other in self.filled:
            item = self.items[other]
            is_narrower = self._rank(other) < self._rank(at) or item.meaning.name in group.meaning.may_hold
            if other in found.parents or other in found.repeats or not is_narrower or self._is_above(other, at):
                continue
            if item.meaning.kind in ("total", "subtotal") or item.meaning.name in ("supply", "outside_scope"):
                continue
            tags = self._tags(at, other)
            if group.meaning in item.under and item.block == group.block:
                sure.append(other)
            elif shared := tags & group.meaning.may_hold:
                maybe[other] = min(shared)
            elif tags & group.meaning.holds or (item.meaning, item.block) == (group.meaning, group.block):
                sure.append(other)
        return sure, maybe

    def _is_above(self, other: int, at: int) -> bool:
        return other == at or at in self.found.parents and self._is_above(other, self.found.parents[at])

    def _fit(self, at: int, parts: list[int]) -> Fit:
        return self.amounts.fit(at, parts, outputs=[part for part in parts if self.items[part].block == "output"])

    def _options(self, at: int, sure: list[int], maybe: dict[int, str]) -> list[list[int]]:
        bundles = [[other] for other in maybe]
        if len(bundles) > MOST_COMBINED:
            bundles = [[other for other in maybe if maybe[other] == tag] for tag in dict.fromkeys(maybe.values())]
        chosen = [sum(each, []) for size in range(len(bundles), -1, -1) for each in combinations(bundles, size)]
        below, above = [other for other in maybe if other > at], [other for other in maybe if other < at][::-1]
        chosen += [run[:end] for run in (below, above) for end in range(1, len(run) + 1)]
        return [sorted(sure + each) for each in chosen if sure or each]

    def _settle_group(self, at: int) -> None:
        group = self.items[at]
        stated = [other for other, parent in self.found.parents.items() if parent == at]
        sure, maybe = self._candidates(at)
        options = self._options(at, stated + sure, maybe)
        if group.is_total and group.is_own and not any(self._fit(at, parts).is_exact for parts in options):
            options += [run for run in self._runs(at) if self._fit(at, run).is_exact]
        if not options:
            return
        parts = max(options, key=lambda parts: self._merit(at, parts))
        fit = self._fit(at, parts)
        is_called_total = group.is_total or bool(sure) and not group.meaning.code
        is_next = [other for other in self.filled if other > at][:1] == parts[:1]
        is_plausible = bool(sure or stated) or fit.is_no_chance or bool(group.meaning.note) and is_next
        is_mostly_right = len(parts) > 1 and fit.right > fit.wrong.sum()
        is_near = len(sure) > 1 and fit.compared.any() and fit.gap < NEAR
        if is_called_total or is_plausible and (fit.is_exact or is_mostly_right or is_near):
            self._adopt(at, parts, fit, is_stated=True)
        elif stated:
            self._adopt(at, sorted(stated + sure), self._fit(at, stated + sure), is_stated=False)
        elif not group.is_settled:
            alike = [other for other in maybe if self.items[other].block == group.block]
            holding = {
                "exact": parts if fit.is_exact else [],
                "some": sure,
                "all": sorted(sure + alike) if alike else [],
            }
            self._settle_doubt(at, holding)

    def _runs(self, at: int) -> list[list[int]]:
        """The neighbours of what the user calls a total may be its parts, whatever they mean."""
        free = [other for other in self.filled if other not in self.found.parents and self.items[other].meaning.code]
        below, above = [other for other in free if other > at], [other for other in free if other < at][::-1]
        return [sorted(run[:end]) for run in (below, above) for end in range(1, len(run) + 1)]

    def _merit(self, at: int, parts: list[int]) -> tuple[bool, int, int, int, float]:
        """Rows of other blocks are in a total only where they make it add up."""
        fit = self._fit(at, parts)
        return fit.is_exact, fit.right, -fit.unstated, -self._strays(at, parts), -fit.gap

    def _strays(self, at: int, parts: list[int]) -> int:
        group = self.items[at]
        own = group.meaning.holds | {f"@{group.block}", "@non_energy"}
        return sum(f"@{self.items[part].block}" not in own for part in parts)

    def _settle_doubt(self, at: int, choices: dict[str, list[int]]) -> None:
        """A group that is not shown to be the sum of the rows of its kind holds them, or stands beside them.

        It may hold the rows that are its `exact` sum by chance, `some` that it would surely hold, or `all` that it may.
        """
        meaning = self.items[at].meaning
        holding = {name: parts for name, parts in choices.items() if parts and self._fit(at, parts).is_within}
        if not holding:
            if choices["some"]:
                self._doubt(at, ["beside", "some"], "warning", choices["some"], choices)
            return
        name, parts = next(iter(holding.items()))
        is_next = [other for other in self.filled if other > at][:1] == parts[:1]
        is_listed = is_next and len(parts) > 1
        if name == "some":
            is_usual = is_listed or meaning.instead or meaning.name == meaning.code
            options = ["some", "beside", *["all"] * ("all" in holding)]
            self._doubt(at, options, "warning" if is_usual else "error", parts, holding)
            return
        is_likely = is_listed and self._fit(at, parts).gap <= 0.5
        is_vague = meaning.note or not meaning.code or name == "exact"
        is_worth_saying = is_likely or name == "exact" or is_vague and (is_next or meaning.axis == "fuel")
        severity = "error" if is_likely and is_vague else "warning" if is_worth_saying else ""
        self._doubt(at, ["beside", name], severity, parts, holding)

    def _doubt(
        self, at: int, options: list[str], severity: str, parts: list[int], holding: dict[str, list[int]]
    ) -> None:
        group = self.items[at]
        names = ", ".join(self.items[part].name for part in parts[:3]) + (" and others" if len(parts) > 3 else "")
        readings = [
            (f"it includes {names}", "total"),
            (
                f"it stands beside {names}",
                "non_energy_part" if group.block == "non_energy" else group.meaning.code or "outside_scope",
            ),
        ]
        doubt = Doubt(group, options, severity, readings[::-1] if options[0] == "beside" else readings)
        chosen = self.choices.choose("nesting", doubt)
        if chosen != "beside":
            self._adopt(at, holding[chosen], self._fit(at, holding[chosen]), is_stated=False)

    def _adopt(self, at: int, parts: list[int], fit: Fit, is_stated: bool) -> None:
        found = self.found
        found.parents |= dict.fromkeys(parts, at)
        found.totals.add(at)
        found.own[at] = np.where(fit.exceeds, fit.total - fit.parts, 0)
        check = Check(at, parts, fit, is_stated)
        if not fit.is_within and len(parts) > 1:
            without = {part: self._fit(at, [other for other in parts if other != part]) for part in parts}
            check.surplus = next((part for part, rest in without.items() if rest.is_exact), None)
        found.checks.append(check)

    def _check_runs(self, at: int) -> None:
        """A row that says only "Total" is that of the rows above it, or below it, or of all."""
        counted = [other for other in self.filled if self.found.own[other].any()]
        fits = []
        for rows in {tuple(counted), tuple(other for other in counted if not self._is_aside(other))}:
            above, below = [other for other in rows if other < at], [other for other in rows if other > at]
            runs = [above[start:] for start in range(len(above))] + [below[:end] for end in range(len(below), 0, -1)]
            for run in [list(rows), *runs] if rows else ():
                fits.append((run, self.amounts.fit(at, run, self.found.own)))
                if fits[-1][1].is_exact:
                    self.found.checks.append(Check(at, *fits[-1], is_stated=True))
                    return
        # With parts in other units, a short run that can be compared is no evidence.
        if fits and all(fit.compared.any() for _, fit in fits) or any(fit.right > fit.wrong.sum() for _, fit in fits):
            run, fit = max(fits, key=lambda pair: (pair[1].right, -pair[1].gap if pair[1].compared.any() else -np.inf))
            self.found.checks.append(Check(at, run, fit, is_stated=True))

    def _is_aside(self, at: int) -> bool:
        return self.items[at].block == "memo" or self.items[at].meaning.name == "outside_scope"


def _destination(item: Item) -> object:
    """A fuel's code, or the category such as 1A2 that a sector is in."""
    return item.meaning.code if item.meaning.axis == "fuel" else {tag for tag in item.meaning.tags if tag[:3] == tag}
