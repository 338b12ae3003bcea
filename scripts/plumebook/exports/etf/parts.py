"""Our entries, each at the variable of the tool that would hold it."""

from collections.abc import Iterable
from math import isclose
from typing import NamedTuple

from plumebook.exports.etf.variables import Variable, above
from plumebook.exports.sheets import Cell
from plumebook.warehouse import Row


class Part(NamedTuple):
    """One of our entries, at the variable that would hold it exactly."""

    at: Variable
    value: Cell
    row: Row


def holds(variable: Variable, part: Variable) -> bool:
    return variable == part or variable in above(part)


def overlap(one: Variable, other: Variable) -> bool:
    return holds(one, other) or holds(other, one)


def amount(parts: Iterable[Part]) -> float:
    return sum(part.value for part in parts if isinstance(part.value, float))


def agree(old: float, new: Cell) -> bool:
    return isinstance(new, int | float) and isclose(old, new, rel_tol=1e-6)
