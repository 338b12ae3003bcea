"""The figures that are not burnt, as flows of fuel_supply and with its signs."""

from collections import defaultdict

from plumebook.reader.balances.items import labels_rows
from plumebook.reader.balances.meanings import Vocabulary, primary_fuels
from plumebook.reader.balances.reading import Balance, is_burnt


class Supplied:
    def __init__(self, balance: Balance, vocabulary: Vocabulary) -> None:
        self.balance, self.vocabulary = balance, vocabulary
        self.items, self.own = balance.flows.items, balance.flows.nesting.own
        supply = [(at, item) for at, item in enumerate(self.items) if item.block == "supply" and not item.is_blank]
        self.produced = [at for at, item in supply if item.meaning.code == "production"]
        self.has_trade = any(item.meaning.name in ("imports", "exports") for _, item in supply)
        # What leaves the country is negative, so that every positive figure of supply adds to it.
        self.has_signs = any(
            (self.own[at] < 0).any() for at, item in supply if item.meaning.kind in ("takes", "bunkers")
        )

    def flow(self, at: int, turn: int, column: int) -> tuple[str, int]:
        """The flow that a figure is, if any, and what to multiply it by."""
        item, place = self.items[at], self.balance.place(turn, column)
        meaning = item.meaning
        to_positive = -1 if self.own[at, place] < 0 else 1
        if not self.balance.fuels[column].meaning.code:
            return "", 1
        if item.block == "non_energy":
            return "non_energy", to_positive
        if item.block != "supply":
            return "made" if self._is_made(at, place, column) else "", to_positive
        if meaning.code == "stock_change":
            return meaning.code, self._to_growth(at)
        if meaning.name == "net_imports":
            return "" if self.has_trade else "imports" if to_positive > 0 else "exports", to_positive
        return meaning.code, -to_positive if meaning.name == "unused" else to_positive

    def _is_made(self, at: int, place: int, column: int) -> bool:
        """An output, unless the balance has it under production already."""
        item, fuel = self.items[at], self.balance.fuels[column].meaning
        is_output = item.block in ("transformation", "output") or item.meaning.name == "transfers"
        is_secondary = fuel.code not in primary_fuels() and "production" not in fuel.instead
        is_counted = is_secondary and self.own[self.produced, place].any()
        return is_output and self.balance.flows.supply.effects[at, place] > 0 and not is_counted

    def _to_growth(self, at: int) -> int:
        """In fuel_supply a stock that grows is positive."""
        item, found = self.items[at], self.balance.flows.supply.stock_sign
        if item.meaning.kind == "reversed":
            return found or (-1 if self.has_signs and (self.own[at] <= 0).all() else 1)
        if item.meaning.kind == "either" and not found and not self.has_signs and self.own[at].any():
            draw, rise = (labels_rows([(item.label.text, means)], False) for means in ("stock_draw", "stock_rise"))
            message = (
                f"no total shows the sign of {item.name}, so a positive figure is taken to add to supply. To confirm"
                f" that, add this row to labels: {draw} If a positive figure is a stock that grows: {rise}"
            )
            self.balance.matrix.report.once("warning", "balance_assumption", message, item.place)
        return -(found or 1)

    def fuels(self, turn: int, column: int, flow: str) -> dict[str, float]:
        """The share of each fuel in a figure. A column that is two fuels is supplied as they are burnt."""
        fuel = self.balance.fuels[column].meaning
        if not fuel.instead or "production" in fuel.instead:
            return {fuel.instead.get(flow, fuel.code): 1}
        burnt: dict[str, float] = defaultdict(float)
        for at, item in enumerate(self.items):
            if is_burnt(item) and (amount := abs(self.own[at, self.balance.place(turn, column)])):
                burnt[self.vocabulary.place_of(item.meaning, fuel)[1]] += amount
        return {code: amount / sum(burnt.values()) for code, amount in burnt.items()} or {fuel.code: 1}
