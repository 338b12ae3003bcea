"""Where a balance can be read in two ways, its own totals decide. If they cannot, the user does."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from plumebook.reader.balances.items import Item, labels_rows
from plumebook.reader.balances.report import Report

MOST_TRIALS = 64


@dataclass
class Doubt:
    """`readings` are two sentences, each with the `means` of the row of `labels` that chooses it.

    If the totals do not decide, the first of the `options` is taken under the severity "warning", and in silence
    under none. Under "error" the balance is refused.
    """

    item: Item
    options: list[str]
    severity: str
    readings: list[tuple[str, str]]


@dataclass
class Choices:
    made: dict[object, str] = field(default_factory=dict)
    asked: dict[object, Doubt] = field(default_factory=dict)

    def choose(self, about: str, doubt: Doubt) -> str:
        self.asked[about, doubt.item.index] = doubt
        return self.taken((about, doubt.item.index))

    def taken(self, key: object) -> str:
        options = self.asked[key].options
        return self.made[key] if self.made.get(key) in options else options[0]


class Trial(Protocol):
    @property
    def misfit(self) -> int: ...


T = TypeVar("T", bound=Trial)


def decide(read: Callable[[Choices], T], report: Report) -> T:
    """The reading under which the fewest totals fail. Those nearest to the usual reading are tried first."""
    waiting: deque[dict[object, str]] = deque([{}])
    seen: set[frozenset[tuple[object, str]]] = set()
    trials: list[tuple[Choices, T]] = []
    while waiting and len(trials) < MOST_TRIALS:
        choices = Choices(waiting.popleft())
        trials.append((choices, read(choices)))
        for key, doubt in choices.asked.items():
            for made in (choices.made | {key: option} for option in doubt.options[1:] if key not in choices.made):
                if frozenset(made.items()) not in seen:
                    seen.add(frozenset(made.items()))
                    waiting.append(made)
    least = min(result.misfit for _, result in trials)
    best = [(choices, result) for choices, result in trials if result.misfit == least]
    for key, doubt in best[0][0].asked.items():
        if doubt.severity and len({choices.taken(key) for choices, _ in best if key in choices.asked}) > 1:
            _say(doubt, report)
        elif len(doubt.options) == len(doubt.readings) and (doubt.severity or key in best[0][0].made):
            is_unusual = best[0][0].taken(key) != doubt.options[0]
            reading, _ = doubt.readings[is_unusual]
            message = f"{doubt.item.name} could be read in two ways, and the balance adds up best if {reading}."
            severity = "warning" if is_unusual and doubt.severity != "error" else "note"
            report.once(severity, "balance_assumption", message, doubt.item.place)
    return best[0][1]


def _say(doubt: Doubt, report: Report) -> None:
    item = doubt.item
    (first, _), (second, _) = doubt.readings
    rows = [labels_rows([(item.label.text, means)], header=False) for _, means in doubt.readings]
    if doubt.severity == "warning":
        message = f"{item.name} is read so: {first}. If instead {second}, add this row to labels: {rows[1]}"
        report.once("warning", "balance_assumption", message, item.place)
    else:
        message = (
            f"{item.name} has two readings, and no total settles which. Either {first}, or {second}. Say which in"
            f" labels.csv, under the header label,means. For the first: {rows[0]} For the second: {rows[1]}"
        )
        report.error("two_readings", message.replace(" For the", "\nFor the"), item.place)
