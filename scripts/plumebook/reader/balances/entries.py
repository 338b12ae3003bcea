"""What becomes of each figure of a balance: fuel that is burnt, a flow of supply, a total, or something left out."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from plumebook.reader.balances.checks import overcounted, refuse_undivided
from plumebook.reader.balances.figures import DASH
from plumebook.reader.balances.items import Item, labels_rows
from plumebook.reader.balances.matrix import Case, Figure
from plumebook.reader.balances.meanings import Meaning, Vocabulary, primary_fuels
from plumebook.reader.balances.reading import Balance, is_burnt
from plumebook.reader.balances.report import Place, Report
from plumebook.reader.balances.titles import scale
from plumebook.reader.numbers import Number

UNKNOWN_FUEL = "unspecified"
# The table, and the sector or flow in it.
Target = tuple[str, str]


class Entry(NamedTuple):
    case: Case
    target: Target
    fuel: str
    figure: Figure


@dataclass
class Entries:
    """`sectors` has the row of each sector that the balance names, and `gaps` what it marks as not known."""

    report: Report
    cases: list[Case]
    is_plain: bool
    entries: list[Entry] = field(default_factory=list)
    sectors: dict[str, Place] = field(default_factory=dict)
    gaps: set[tuple[Case, str, str]] = field(default_factory=set)
    account: dict[tuple[str, Case, str, str, str | None], list[float]] = field(
        default_factory=lambda: defaultdict(list)
    )


def place_of(flow: Meaning, fuel: Meaning, vocabulary: Vocabulary) -> tuple[str, str]:
    """The sector and the fuel of a figure that is burnt. An undivided row or column may depend on the other."""
    fuel_code = next((code for tag, code in fuel.instead.items() if tag in flow.tags), fuel.code)
    return vocabulary.flow(flow.instead[fuel_code]).code if fuel_code in flow.instead else flow.code, fuel_code


class Sorter:
    def __init__(self, balance: Balance, vocabulary: Vocabulary) -> None:
        self.balance, self.vocabulary, self.matrix = balance, vocabulary, balance.matrix
        self.report, self.flows = balance.matrix.report, balance.flows
        self.found = Entries(self.report, self.matrix.cases, balance.is_plain)
        self.rows = {item.index: at for at, item in enumerate(self.flows.items) if item.index is not None}
        self.columns = {fuel: at for at, fuel in enumerate(balance.burnable)}
        self.burnt = {at for at, item in enumerate(self.flows.items) if is_burnt(item)}
        self.has_totals = any(check.is_stated for check in self.flows.nesting.checks + self.flows.supply.checks)
        self.used: dict[tuple[int, int], Figure] = {}

    def sort(self) -> Entries:
        for at in sorted(self.burnt):
            item = self.flows.items[at]
            by_fuel = [
                name for fuel, name in item.meaning.instead.items() if ("fuel", fuel) in self.vocabulary.meanings
            ]
            for sector in (item.meaning.code, *by_fuel):
                self.found.sectors.setdefault(sector, item.place)
        for index, figure in self.matrix.figures.items():
            self._sort(*index, figure)
        self._mark_missing_fuels()
        for check in self.flows.nesting.checks:
            for turn in {
                self.balance.column(at)[0] for at in np.flatnonzero(overcounted(self.balance, check)).tolist()
            }:
                sector = self.vocabulary.flow("other_sectors").code
                self._incomplete(self.matrix.cases[turn], sector, self.flows.items[check.total].place)
        self._say_assumptions()
        return self.found

    def _enter(self, case: Case, figure: Figure, fate: str, reason: str | None = None, table: str = "fuel_use") -> None:
        if figure.number is not DASH and figure.number != Number():
            self.found.account[table, case, figure.unit, fate, reason].append(figure.number.value or 0)

    def _sort(self, row: int, turn: int, column: int, figure: Figure) -> None:
        at, case = self.rows[row], self.matrix.cases[turn]
        flow, fuel, nesting = self.flows.items[at], self.balance.fuels[column], self.flows.nesting
        if column not in self.columns or flow.block == "memo":
            is_total = fuel.meaning.kind == "total" and flow.block != "memo"
            reason = (
                "electricity, heat and other energy that is not burnt" if fuel.meaning.name == "not_burnt" else None
            )
            label = (flow if flow.block == "memo" else fuel).label.text
            return self._enter(
                case,
                figure,
                "total" if is_total else "outside_scope",
                reason or f"{'the total' if is_total else 'left out:'} {label}",
            )
        place = turn * len(self.columns) + self.columns[column]
        own, fuels = float(nesting.own[at, place]), self.balance.fuel_nesting
        if at in nesting.totals | nesting.repeats or column in fuels.totals | fuels.repeats:
            if not own:
                return self._enter(case, figure, "total", "totals of flows or fuels, and parts of other rows")
            figure = figure._replace(number=Number(own / scale(figure.unit)[1]))
        if own and not fuel.meaning.code and at in self.burnt:
            raise refuse_undivided(fuel, "it is biomass that is burnt", "biomass")
        if at in self.burnt and fuel.meaning.code:
            self.used[at, column] = figure if figure.number.value else self.used.get((at, column), figure)
            return self._burn(case, flow, fuel, figure)
        if own and flow.meaning.kind == "root" and not flow.meaning.code and flow.block != "output":
            return self._undivided(at, case, figure)
        target, sign = self._supply_flow(at, place, fuel)
        if not target or not fuel.meaning.code or figure.number is DASH or figure.number == Number():
            return self._enter(case, figure, "outside_scope", _why_not(flow))
        figure = figure._replace(
            number=replace(figure.number, value=figure.number.value and figure.number.value * sign)
        )
        self._enter(case, figure, "used", table="fuel_supply")
        for code, share in self._supplied_fuels(turn, column, target).items() if figure.number.value != 0 else ():
            part = replace(figure.number, value=figure.number.value and figure.number.value * share)
            self.found.entries.append(Entry(case, ("fuel_supply", target), code, figure._replace(number=part)))

    def _burn(self, case: Case, flow: Item, fuel: Item, figure: Figure) -> None:
        sector, code = place_of(flow.meaning, fuel.meaning, self.vocabulary)
        if figure.number == Number():
            if not self.has_totals:
                self.found.gaps.add((case, sector, code))
                self.report.once("note", "missing_value", "a figure that is not given counts as a gap.", figure.place)
        elif figure.number is not DASH:
            figure = figure._replace(
                number=replace(figure.number, value=figure.number.value and abs(figure.number.value))
            )
            self._enter(case, figure, "used")
            self.found.entries.append(Entry(case, ("fuel_use", sector), code, figure))

    def _undivided(self, at: int, case: Case, figure: Figure) -> None:
        """What a block's total has beyond its rows."""
        flow, nesting = self.flows.items[at], self.flows.nesting
        if flow.block == "final":
            self._enter(case, figure, "unmapped", "final consumption in no sector")
            self._incomplete(case, self.vocabulary.flow("other_sectors").code, figure.place)
            if at not in nesting.totals:
                message = f"{flow.name} is not divided among sectors, so the estimate is incomplete. Give its rows."
                self.report.once("warning", "stated_total", message, flow.place)
        elif (
            not any(item.meaning.kind == "power" for item in self.flows.items)
            and self.flows.supply.effects[at].min() < 0
        ):
            raise refuse_undivided(flow, "it is burnt for electricity and heat", self.vocabulary.flow("power").code)
        else:
            self._enter(case, figure, "outside_scope", _why_not(flow))

    def _incomplete(self, case: Case, sector: str, place: Place) -> None:
        self.found.entries.append(
            Entry(case, ("fuel_use", sector), UNKNOWN_FUEL, Figure(Number(key="NE"), "TJ", place, ()))
        )

    def _mark_missing_fuels(self) -> None:
        """A total of all fuels that exceeds its columns leaves the sector incomplete."""
        for check in self.balance.fuel_nesting.checks if not self.balance.is_plain else ():
            if self.balance.fuels[check.total].meaning.kind == "total":
                for column in np.flatnonzero(check.fit.wrong & (abs(check.fit.total) > abs(check.fit.parts))).tolist():
                    row, turn = divmod(column, len(self.matrix.cases))
                    flow = self.flows.items[at := self.rows[row]]
                    if at in self.burnt and at not in self.flows.nesting.totals and flow.meaning.kind != "power":
                        self._incomplete(self.matrix.cases[turn], flow.meaning.code, flow.place)

    def _supply_flow(self, at: int, place: int, fuel: Item) -> tuple[str, float]:
        """The flow of fuel_supply that a figure is, and the sign that it takes there."""
        flow, effect = self.flows.items[at], self.flows.supply.effects[at, place]
        kind, written = flow.meaning.kind, np.sign(self.flows.nesting.own[at, place]) or 1
        if flow.block == "non_energy":
            return "non_energy", written
        if flow.block == "supply" and flow.meaning.code == "stock_change":
            return "stock_change", -self._stock_sign(flow, bool(effect)) * (-1 if kind == "reversed" else 1)
        if flow.block == "supply" and kind == "signed":
            has_trade = any(
                item.meaning.name in ("imports", "exports") and not item.is_blank for item in self.flows.items
            )
            return "" if has_trade else "imports" if written > 0 else "exports", written
        if flow.block == "supply":
            is_unused = kind == "takes" and flow.meaning.code == "production"
            return flow.meaning.code, -written if is_unused else written
        is_made = effect > 0 and (flow.block in ("transformation", "output") or flow.meaning.name == "transfers")
        produced = [at for at, item in enumerate(self.flows.items) if item.meaning.code == "production"]
        is_counted = fuel.meaning.code not in primary_fuels() and not fuel.meaning.instead.get("production")
        is_counted = is_counted and self.flows.nesting.own[produced, place].any()
        return "made" if is_made and not is_counted else "", written

    def _stock_sign(self, flow: Item, matters: bool) -> int:
        if self.flows.supply.stock_sign:
            return self.flows.supply.stock_sign
        own = self.flows.nesting.own
        has_signs = any(
            item.meaning.kind in ("takes", "bunkers") and item.block == "supply" and (own[at] < 0).any()
            for at, item in enumerate(self.flows.items)
        )
        if flow.meaning.kind == "either" and matters and not has_signs:
            rows = [labels_rows([(flow.label.text, means)], header=False) for means in ("stock_draw", "stock_rise")]
            message = (
                f"no total shows the sign of {flow.name}, so a positive figure is taken to add to supply. To confirm"
                f" that, add this row to labels: {rows[0]} If a positive figure is a stock that grows: {rows[1]}"
            )
            self.report.once("warning", "balance_assumption", message, flow.place)
        return -1 if flow.meaning.kind == "reversed" and has_signs and (own[self.rows[flow.index]] <= 0).all() else 1  # type: ignore[index]

    def _supplied_fuels(self, turn: int, column: int, target: str) -> dict[str, float]:
        """A column that is two fuels is supplied in the shares in which they are burnt."""
        fuel = self.balance.fuels[column].meaning
        if not fuel.instead or "production" in fuel.instead:
            return {fuel.instead.get(target, fuel.code): 1}
        burnt: dict[str, float] = defaultdict(float)
        for at in self.burnt:
            if amount := abs(self.flows.nesting.own[at, turn * len(self.columns) + self.columns[column]]):
                burnt[place_of(self.flows.items[at].meaning, fuel, self.vocabulary)[1]] += amount
        return {code: amount / sum(burnt.values()) for code, amount in burnt.items()} or {fuel.code: 1}

    def _say_assumptions(self) -> None:
        items = self.flows.items
        has_bunkers = any(item.meaning.kind == "bunkers" and not item.is_blank for item in items)
        for (at, column), figure in self.used.items():
            flow, fuel = items[at], self.balance.fuels[column]
            if not figure.number.value:
                continue
            if flow.meaning.note:
                self.report.once("note", "balance_assumption", f"{flow.name}: {flow.meaning.note}.", flow.place)
            if fuel.meaning.note:
                severity, check = (
                    ("warning", "fuel_stand_in") if fuel.meaning.kind == "group" else ("note", "balance_assumption")
                )
                advice = " Give single fuels if you have them, or say in labels which fuel it is." * (
                    severity == "warning"
                )
                self.report.once(severity, check, f"{fuel.name}: {fuel.meaning.note}.{advice}", fuel.place)
            if flow.meaning.name == "transport" and not has_bunkers:
                message = (
                    f"{flow.name} is undivided and no bunkers are stated, so fuel for international flights and ships may"
                    " count as domestic. Give the bunkers a row, with 0 if there are none."
                )
                self.report.once("warning", "no_bunkers", message, flow.place)
            if fuel.meaning.products and not fuel.is_own:
                message = (
                    f"{fuel.name} counts as burnt in {flow.name}. If it is not burnt, move it to a row Non-energy use."
                )
                self.report.once("warning", "balance_assumption", message, figure.place)
        for at, item in enumerate(items[:-1]):
            if item.is_own and item.is_blank and item.meaning.name == "outside_scope" and at + 1 in self.burnt:
                message = (
                    f"{item.name} has no figures, and the rows below it count. To leave them out, let it mean memo."
                )
                self.report.once("warning", "balance_assumption", message, item.place)


def _why_not(flow: Item) -> str:
    if flow.block in ("transformation", "input", "output"):
        return "the transformation of one fuel into another"
    return f"not burnt: {flow.label.text}"
