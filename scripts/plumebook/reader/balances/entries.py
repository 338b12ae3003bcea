"""What becomes of each figure of a balance: fuel that is burnt, a flow of supply, a total, or something left out."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from plumebook.reader.balances.checks import overcounted, refuse_undivided
from plumebook.reader.balances.figures import DASH, NOT_KNOWN
from plumebook.reader.balances.matrix import Case, Figure
from plumebook.reader.balances.meanings import Meaning, Vocabulary
from plumebook.reader.balances.reading import Balance, is_burnt
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.balances.supplied import Supplied
from plumebook.reader.balances.titles import scale
from plumebook.reader.numbers import Number

UNKNOWN_FUEL = "unspecified"
CONVERTED = "the transformation of one fuel into another"
# The table, and the sector or flow in it.
Target = tuple[str, str]


class Key(NamedTuple):
    case: Case
    target: Target
    fuel: str


class Heading(NamedTuple):
    """A line of the account."""

    table: str
    case: Case
    unit: str
    fate: str
    reason: str | None


@dataclass
class Entries:
    """`sectors` has the row of each sector that the balance names, and `gaps` what it marks as not known."""

    report: Report
    cases: list[Case]
    is_plain: bool
    figures: dict[Key, list[Figure]] = field(default_factory=lambda: defaultdict(list))
    sectors: dict[str, Place] = field(default_factory=dict)
    # Each sector that burns something, with the meaning of its row.
    meanings: set[tuple[str, Meaning]] = field(default_factory=set)
    # Zeros that are needed, though their series has nothing else here.
    kept: set[Key] = field(default_factory=set)
    gaps: set[Key] = field(default_factory=set)
    account: dict[Heading, list[float]] = field(default_factory=lambda: defaultdict(list))


def _times(figure: Figure, factor: float) -> Figure:
    value = figure.number.value
    return figure._replace(number=Number(float(value * factor))) if value and factor != 1 else figure


class Sorter:
    def __init__(self, balance: Balance, vocabulary: Vocabulary) -> None:
        self.balance, self.vocabulary, self.matrix = balance, vocabulary, balance.matrix
        self.report, self.flows = balance.matrix.report, balance.flows
        self.found = Entries(self.report, self.matrix.cases, balance.is_plain)
        self.supplied = Supplied(balance, vocabulary)
        self.rows = {item.index: at for at, item in enumerate(self.flows.items) if item.index is not None}
        self.burnt = {at for at, item in enumerate(self.flows.items) if is_burnt(item)}
        self.has_totals = any(check.is_stated for check in self.flows.nesting.checks + self.flows.supply.checks)

    def sort(self) -> Entries:
        for item in (self.flows.items[at] for at in sorted(self.burnt)):
            fuels = [name for name in item.meaning.instead if ("fuel", name) in self.vocabulary.meanings]
            for sector in (item.meaning.code, *(item.meaning.instead[fuel] for fuel in fuels)):
                self.found.sectors.setdefault(sector, item.place)
        by_cell = defaultdict(list)
        for (row, turn, column), figure in self.matrix.figures.items():
            by_cell[self.rows[row], column].append((turn, figure))
        for (at, column), years in by_cell.items():
            self._sort(at, column, years)
        self._mark_incomplete()
        return self.found

    def _enter(self, turn: int, figure: Figure, fate: str, reason: str | None = None, table: str = "fuel_use") -> None:
        if figure.number is not DASH and figure.number is not NOT_KNOWN:
            heading = Heading(table, self.matrix.cases[turn], figure.unit, fate, reason)
            self.found.account[heading].append(figure.number.value or 0)

    def _sort(self, at: int, column: int, years: list[tuple[int, Figure]]) -> None:
        """The figures of one flow and one fuel, each with the index of its year."""
        flow, fuel = self.flows.items[at], self.balance.fuels[column]
        if fate := self._left_out(at, column):
            for turn, figure in years:
                self._enter(turn, figure, *fate)
            return
        rows, columns = self.flows.nesting, self.balance.fuel_nesting
        if at in rows.totals | rows.repeats or column in columns.totals | columns.repeats:
            years = self._rests(at, column, years)
        has_amounts = any(figure.number.value for _, figure in years)
        if at in self.burnt and fuel.meaning.code:
            self._burn(at, column, years)
        elif at in self.burnt and has_amounts:
            raise refuse_undivided(fuel, "it is biomass that is burnt", "biomass")
        elif flow.meaning.kind == "root" and not flow.meaning.code and flow.block != "output" and has_amounts:
            self._undivided(at, years)
        else:
            self._supply(at, column, years)

    def _left_out(self, at: int, column: int) -> tuple[str, str] | None:
        flow, fuel = self.flows.items[at], self.balance.fuels[column]
        if flow.block == "memo":
            return "outside_scope", f"left out: {flow.label.text}"
        if fuel.meaning.kind == "total":
            return "total", "totals of flows or fuels"
        if fuel.meaning.name == "not_burnt":
            return "outside_scope", "electricity, heat and other energy that is not burnt"
        return None if column in self.balance.burnable else ("outside_scope", f"left out: {fuel.label.text}")

    def _rests(self, at: int, column: int, years: list[tuple[int, Figure]]) -> list[tuple[int, Figure]]:
        """What the figures of a total have beyond their parts."""
        rests = []
        for turn, figure in years:
            if own := float(self.flows.nesting.own[at, self.balance.place(turn, column)]):
                rests.append((turn, figure._replace(number=Number(own / scale(figure.unit)[1]))))
            else:
                self._enter(turn, figure, "total", "totals of flows or fuels")
        return rests

    def _burn(self, at: int, column: int, years: list[tuple[int, Figure]]) -> None:
        flow = self.flows.items[at].meaning
        sector, fuel = self.vocabulary.place_of(flow, self.balance.fuels[column].meaning)
        if at in self.flows.nesting.totals and sector == flow.name:
            # What road has beyond its kinds of vehicle is other road transport.
            sector = self.vocabulary.flow("other").instead.get(sector, sector)
        if any(figure.number.value for _, figure in years):
            self.found.meanings.add((sector, flow))
        for turn, figure in years:
            key = Key(self.matrix.cases[turn], ("fuel_use", sector), fuel)
            if figure.number is NOT_KNOWN and not self.has_totals:
                self.found.gaps.add(key)
                self.report.once("note", "missing_value", "a figure that is not given counts as a gap.", figure.place)
            elif figure.number is not NOT_KNOWN and figure.number is not DASH:
                positive = _times(figure, -1 if (figure.number.value or 0) < 0 else 1)
                self._enter(turn, positive, "used")
                self.found.figures[key].append(positive)

    def _supply(self, at: int, column: int, years: list[tuple[int, Figure]]) -> None:
        flow = self.flows.items[at]
        reason = CONVERTED if flow.block in ("transformation", "input", "output") else f"not burnt: {flow.label.text}"
        for turn, figure in years:
            target, sign = self.supplied.flow(at, turn, column)
            if not target:
                self._enter(turn, figure, "outside_scope", reason)
                continue
            self._enter(turn, _times(figure, sign), "used", table="fuel_supply")
            if figure.number.value or figure.number.key:
                for fuel, share in self.supplied.fuels(turn, column, target).items():
                    key = Key(self.matrix.cases[turn], ("fuel_supply", target), fuel)
                    self.found.figures[key].append(_times(figure, sign * share))

    def _undivided(self, at: int, years: list[tuple[int, Figure]]) -> None:
        """What the total of final consumption, or of transformation, has beyond its rows."""
        flow = self.flows.items[at]
        has_power = any(item.meaning.kind == "power" for item in self.flows.items)
        if flow.block != "final" and not has_power and (self.flows.supply.effects[at] < 0).any():
            own = self.flows.nesting.own[at]
            if at in self.flows.nesting.totals or (own > 0).any() and (own < 0).any():
                message = (
                    f"{flow.name} has fuel that no row below it shows, which may be burnt or made into other fuels. Add"
                    " a row for each kind of plant, such as Power plants and Other transformation."
                )
                raise Refusal("two_readings", message, flow.place)
            raise refuse_undivided(flow, "it is burnt for electricity and heat", self.vocabulary.flow("power").code)
        if flow.block == "final" and at not in self.flows.nesting.totals:
            message = f"{flow.name} is not divided among sectors, so the estimate is incomplete. Give its rows."
            self.report.once("warning", "stated_total", message, flow.place)
        for turn, figure in years:
            if flow.block == "final" and figure.number.value:
                self._enter(turn, figure, "unmapped", "final consumption in no sector")
                self._incomplete(turn, self.vocabulary.flow("other_sectors").code, figure.place)
            else:
                self._enter(turn, figure, "outside_scope", CONVERTED)

    def _incomplete(self, turn: int, sector: str, place: Place) -> None:
        key = Key(self.matrix.cases[turn], ("fuel_use", sector), UNKNOWN_FUEL)
        self.found.figures[key].append(Figure(Number(key="NE"), "TJ", place, ()))

    def _mark_incomplete(self) -> None:
        """Where the sectors exceed final consumption, or a sector's total of all fuels exceeds its columns."""
        items = self.flows.items
        for check in self.flows.nesting.checks:
            for place in np.flatnonzero(overcounted(self.balance, check)).tolist():
                turn, _ = self.balance.column(place)
                self._incomplete(turn, self.vocabulary.flow("other_sectors").code, items[check.total].place)
        for check in self.balance.fuel_nesting.checks:
            if self.balance.is_plain or self.balance.fuels[check.total].meaning.kind != "total":
                continue
            for place in np.flatnonzero(check.fit.exceeds).tolist():
                row, turn = divmod(place, len(self.matrix.cases))
                at = self.rows[row]
                if at in self.burnt and at not in self.flows.nesting.totals and items[at].meaning.kind != "power":
                    self._incomplete(turn, items[at].meaning.code, items[at].place)
