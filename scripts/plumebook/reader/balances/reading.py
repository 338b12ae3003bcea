"""Reads one matrix: first which columns are totals of others, then the same for the rows, and their blocks and signs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plumebook.reader.balances.doubts import Choices, decide
from plumebook.reader.balances.items import Item, Unknown, items
from plumebook.reader.balances.matrix import Matrix
from plumebook.reader.balances.meanings import Vocabulary
from plumebook.reader.balances.nesting import Nester, Nesting
from plumebook.reader.balances.sections import Sections, is_plain
from plumebook.reader.balances.signs import Supply, read_supply
from plumebook.reader.balances.sums import Amounts


@dataclass
class Flows:
    """One reading of the rows. The columns of its arrays are the fuels that can be burnt, in each case in turn."""

    items: list[Item]
    nesting: Nesting
    supply: Supply

    @property
    def misfit(self) -> int:
        return self.nesting.misfit + self.supply.misfit


@dataclass
class Balance:
    matrix: Matrix
    fuels: list[Item]
    fuel_nesting: Nesting
    # The indices of the fuels that can be burnt.
    burnable: list[int]
    amounts: Amounts
    flows: Flows
    vocabulary: Vocabulary

    @cached_property
    def is_plain(self) -> bool:
        return is_plain(self.flows.items)

    def place(self, case: int, fuel: int) -> int:
        """The column of the flows' arrays for a case and a fuel."""
        return case * len(self.burnable) + self.burnable.index(fuel)

    def column(self, at: int) -> tuple[int, int]:
        """The case and the fuel of a column of the flows' arrays."""
        case, place = divmod(at, len(self.burnable))
        return case, self.burnable[place]


def is_burnt(item: Item) -> bool:
    is_power = item.meaning.kind == "power" and item.block in ("transformation", "input")
    return bool(item.meaning.code) and (is_power or item.block in ("own_use", "final") or _is_bunkers(item))


def _is_bunkers(item: Item) -> bool:
    return item.meaning.kind == "bunkers" and item.block != "memo"


def read_matrix(matrix: Matrix, vocabulary: Vocabulary, unknown: Unknown) -> Balance | None:
    flows, fuels = (items(matrix, axis, vocabulary, unknown) for axis in ("flow", "fuel"))
    if flows is None or fuels is None:
        return None
    values, bases, slack = matrix.arrays()
    for fuel in fuels:
        fuel.block = "memo" if fuel.meaning.name in ("outside_scope", "heading") else ""
    by_fuel = Amounts(*(array.transpose(2, 0, 1).reshape(len(fuels), -1) for array in (values, bases, slack)))
    fuel_nesting = decide(lambda choices: Nester(fuels, by_fuel, choices).nest(), matrix.report)
    own = fuel_nesting.own.reshape(len(fuels), *values.shape[:2]).transpose(1, 2, 0)
    burnable = [at for at, fuel in enumerate(fuels) if fuel.meaning.kind in ("", "group")]

    def by_flow(array: np.ndarray) -> np.ndarray:
        rows = array[:, :, burnable].reshape(len(array), -1)
        return np.array([np.zeros_like(rows[0]) if item.index is None else rows[item.index] for item in flows])

    amounts = Amounts(by_flow(own), by_flow(bases), by_flow(slack))
    codes = np.array([fuels[at].meaning.code for at in burnable] * len(matrix.cases), dtype=str)
    sections = Sections(flows, amounts, codes, matrix.is_ordered, vocabulary)
    _report_faults(matrix, sections.place(Choices()), burnable)
    if matrix.report.has_errors:
        return None

    def read(choices: Choices) -> Flows:
        placed = sections.place(choices)
        nesting = Nester(placed, amounts, choices).nest()
        return Flows(placed, nesting, read_supply(placed, amounts, nesting, codes))

    chosen = decide(read, matrix.report)
    return (
        None
        if matrix.report.has_errors
        else Balance(matrix, fuels, fuel_nesting, burnable, amounts, chosen, vocabulary)
    )


def _report_faults(matrix: Matrix, flows: list[Item], burnable: list[int]) -> None:
    """A cell that cannot be read matters unless it is left out whatever it says."""
    needed = {item.index for item in flows if item.block not in ("memo", "aside")}
    for (flow, _, fuel), figure in matrix.figures.items():
        if figure.fault and flow in needed and fuel in burnable:
            matrix.report.error(figure.fault.check, str(figure.fault), figure.place, figure.fault.cause)
