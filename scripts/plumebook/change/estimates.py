"""Splits the change of one estimate, a category's gas, by what its terms are made of.

The terms that rest on one kind of activity are a pool. Each of its cells, such as a fuel or a pathway, emits
activity of the pool x share of the cell x factor of the cell, and causes.effect splits that product.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from plumebook.change.causes import Cause, Pair, change_of, effect, net, ratios
from plumebook.change.ledger import Ledger
from plumebook.warehouse import Row


@dataclass
class Cell:
    """Each list has the earlier year, and then the later."""

    name: str
    # The activity that reaches the cell
    load: list[float] = field(default_factory=lambda: [0.0, 0.0])
    terms: tuple[list[Row], list[Row]] = field(default_factory=lambda: ([], []))

    def sum(self, column: str) -> Pair:
        before, after = (math.fsum(term[column] or 0 for term in terms) for terms in self.terms)
        return before, after

    @property
    def is_deducted(self) -> bool:
        amounts = self.sum("emissions_t")
        return any(amounts) and max(amounts) <= 0

    def per_load(self, column: str) -> Pair:
        return ratios(self.sum(column), (self.load[0], self.load[1]))


@dataclass(eq=False)
class Pool:
    name: str
    unit: str
    # The parts that a change of the activity, and of the shares, count as
    activity_part: str
    mix_part: str
    # The figures of activity, each once however many terms it is in
    figures: tuple[dict[object, float], dict[object, float]] = field(default_factory=lambda: ({}, {}))
    cells: dict[object, Cell] = field(default_factory=dict)
    # Pools of one kind rest on the same method and activity data.
    kind: object = None

    @property
    def activity(self) -> Pair:
        return math.fsum(self.figures[0].values()), math.fsum(self.figures[1].values())

    @property
    def is_deducted(self) -> bool:
        """Whether its activity only lowers the emissions, as sludge that is removed does."""
        amounts = [amount for cell in self.cells.values() for amount in cell.sum("emissions_t") if amount]
        return bool(amounts) and max(amounts) < 0


class Estimate:
    def __init__(self, ledger: Ledger, category: str, code: str, gas: str) -> None:
        self.ledger, self.category, self.code, self.gas = ledger, category, code, gas
        self.amount = ledger.request.amount
        self.terms = ledger.terms[category, gas]
        self.of_earlier_years = {row["parameter"] for row in ledger.of_earlier_years[category,]}
        self.unsplit = self._unsplit()

    def causes(self) -> Iterator[Cause]:
        pools: dict[object, Pool] = {"fuel": self._fuel_pool()}
        others: dict[tuple[str, str], Cell] = {}
        for term in self.terms:
            fuel = pools["fuel"].cells.get((term["source"], term["fuel"]))
            if part := self._unsplit_part(term) or _part_without_activity(term):
                name = self._name(term)
                others.setdefault((part, name), Cell(name)).terms[term["side"]].append(term)
            elif fuel and fuel.load[term["side"]] and not self._is_recovery(term):
                fuel.terms[term["side"]].append(term)
            else:
                self._add_to_pool(term, pools)
        # Waste whose CO2 is all biogenic has no term here, and is activity all the same.
        for term in self.ledger.terms[self.category, f"{self.gas}_biogenic"]:
            if not term["fuel"] and not self._is_recovery(term) and not _part_without_activity(term):
                self._add_to_pool(term | {self.amount: 0, "emissions_t": 0}, pools)

        for (part, name), cell in others.items():
            yield Cause(part, self.code, f"{name}, {self.gas}", change_of(cell.sum(self.amount)))
        exchanged = _exchanged(list(pools.values()))
        for pool in pools.values():
            if pool in exchanged:
                change_t = math.fsum(change_of(cell.sum(self.amount)) for cell in pool.cells.values())
                yield Cause("method", self.code, pool.name, change_t, *pool.activity, pool.unit)
            else:
                yield from self._split(pool)

    def _unsplit(self) -> list[tuple[str, Row]]:
        """Each part that is not split, with the keys of the terms that go into it. No keys mean all the terms."""
        found: list[tuple[str, Row]] = []
        carried_in = {term["side"] for term in self.terms if term["method"] == "carried" and not term["fuel"]}
        if len(carried_in) == 1:
            found.append(("carried", {}))
        for term in self.terms:
            if term["method"] in ("measured", "carried") and term["fuel"]:
                found.append((term["method"], {"source": term["source"], "fuel": term["fuel"]}))
            elif term["method"] == "measured":
                found.append(("measured", {}))
        lacking_in = defaultdict(set)
        for row in self.ledger.lacking[self.category, self.gas]:
            lacking_in[row["source"], row["fuel"], row["stage"]].add(row["side"])
        for (source, fuel, stage), sides in lacking_in.items():
            # A fuel without a factor is left out of the mix, where it would pass for one that emits nothing.
            if fuel:
                found.append(("incomplete", {"source": source, "fuel": fuel}))
            elif len(sides) == 1:
                found.append(("incomplete", {"source": source, "stage": stage}))
        for row in self.ledger.fuel[self.category,]:
            if row["fuel_tj"] is None and row["notation_key"] not in ("NO", "NA"):
                found.append(("incomplete", {"source": row["sector"], "fuel": row["fuel"]}))
        return found

    def _unsplit_part(self, term: Row) -> str | None:
        parts = (part for part, keys in self.unsplit if all(term.get(key) == value for key, value in keys.items()))
        return next(parts, "carried" if term.get("method") == "carried" else None)

    def _fuel_pool(self) -> Pool:
        """All the fuel of the category in TJ, whatever its unit in the inputs, and with the fuels that have no term."""
        pool = Pool(self.ledger.parameter_label("fuel_use"), "TJ", "activity", "fuel_mix")
        rows = [row | {"source": row["sector"]} for row in self.ledger.fuel[self.category,]]
        has_sectors = len({row["source"] for row in rows}) > 1
        for index, row in enumerate(rows):
            if row["fuel_tj"] and not self._unsplit_part(row):
                name = self._name(row if has_sectors else {"fuel": row["fuel"]})
                pool.cells.setdefault((row["source"], row["fuel"]), Cell(name)).load[row["side"]] += row["fuel_tj"]
                pool.figures[row["side"]][index] = row["fuel_tj"]
        return pool

    def _add_to_pool(self, term: Row, pools: dict[object, Pool]) -> None:
        activities = [factor for factor in term["factors"] if factor["is_activity"]]
        of_load = [factor for factor in term["factors"] if self._is_of_load(factor)]
        kind = tuple((factor["parameter"], factor["unit"]) for factor in activities)
        pool = self._new_pool(term, activities)
        pool.kind = (term["method"], term["stage"], kind)
        # A tonne of beer and a tonne of pulp do not add up.
        is_apart = any(self.ledger.roles.get(factor["parameter"]) == "by_source" for factor in activities)
        pool.name += f", {self.ledger.label('source', term['source'])}" * is_apart
        pool = pools.setdefault((pool.kind, is_apart and term["source"]), pool)
        keys = tuple(term.get(key) for key in ("source", "fuel", "size_class", "pathway", "discharge", "part", "plant"))
        # Terms with the same load are one cell, so that a deduction which starts is a change of its factor.
        cell_key = (keys, tuple(factor["parameter"] for factor in of_load))
        cell = pool.cells.setdefault(cell_key, Cell(self._name(term)))
        cell.terms[term["side"]].append(term)
        cell.load[term["side"]] = max(cell.load[term["side"]], _product(of_load), key=abs)
        figure = tuple((factor["variable_id"], factor["value"]) for factor in activities)
        if pool.activity_part == "deposits":
            pool.figures[term["side"]][cell_key] = cell.load[term["side"]]
        else:
            pool.figures[term["side"]][figure] = _product(activities)

    def _new_pool(self, term: Row, activities: list[Row]) -> Pool:
        name = " × ".join(self.ledger.parameter_label(factor["parameter"]) for factor in activities)
        if self._sums_years(term):
            return Pool(f"{name}, carbon that decomposes in the year", "t", "deposits", "deposits")
        unit = " × ".join(factor["unit"] for factor in activities)
        if self._is_recovery(term):
            return Pool(name, unit, "recovery", "recovery")
        return Pool(name, unit, "activity", "waste_mix")

    def _is_recovery(self, term: Row) -> bool:
        return any(self.ledger.roles.get(factor["parameter"]) == "recovery" for factor in term["factors"])

    def _sums_years(self, term: Row) -> bool:
        """Whether the term has factors of earlier years beyond their activity and shares."""
        return any(
            factor["parameter"] in self.of_earlier_years and not factor["is_activity"] and not self._is_share(factor)
            for factor in term["factors"]
        )

    def _is_share(self, factor: Row) -> bool:
        return factor["split_id"] is not None or self.ledger.roles.get(factor["parameter"]) == "mix"

    def _is_of_load(self, factor: Row) -> bool:
        return factor["is_activity"] or self._is_share(factor) or factor["parameter"] in self.of_earlier_years

    def _name(self, term: Row) -> str:
        labels = [
            self.ledger.label("fuel", term.get("fuel")),
            self.ledger.label("source", term.get("source")),
            self.ledger.label("source", term.get("pathway")),
            self.ledger.label("part", term.get("part")),
            term.get("discharge") and f"discharge to {self.ledger.label('discharge', term['discharge'])}",
            term.get("plant"),
        ]
        return ", ".join(dict.fromkeys(filter(None, labels)))

    def _split(self, pool: Pool) -> Iterator[Cause]:
        activity = pool.activity
        of_activity, of_shares = [], []
        shares: dict[str, Pair] = {}
        for cell in pool.cells.values():
            share = ratios((cell.load[0], cell.load[1]), activity)
            factor = cell.per_load(self.amount)
            of_activity.append(effect(activity, share, factor))
            of_shares.append(effect(share, activity, factor))
            if change_of(share):
                shares[cell.name] = max(shares.get(cell.name, share), share)
            if of_factor := effect(factor, activity, share):
                yield self._factor_cause(pool, cell, of_factor)
        if pool.activity_part == pool.mix_part:
            of_activity, of_shares = of_activity + of_shares, []
        part = "recovery" if pool.is_deducted else pool.activity_part
        yield Cause(part, self.code, pool.name, net(of_activity), *activity, pool.unit)
        moved = sorted(shares.items(), key=lambda named: (-round(abs(change_of(named[1])), 9), named[0]))
        in_per_cent = tuple((name, 100 * before, 100 * after) for name, (before, after) in moved)
        yield Cause(pool.mix_part, self.code, pool.name, net(of_shares), shares=in_per_cent)

    def _factor_cause(self, pool: Pool, cell: Cell, change_t: float) -> Cause:
        name = f"{cell.name}, {self.gas}"
        # One factor may act on the load and on what is taken off it, as B0 does on the organics and on the sludge.
        if cell.is_deducted:
            name = f"Deduction ({pool.name}): {name}" if pool.is_deducted else f"Deduction: {name}"
        if pool.mix_part == "fuel_mix":
            unit, per_tonne = ("t/TJ", 1) if self.gas.startswith("CO2") else ("kg/TJ", 1000)
            before, after = (per_tonne * value for value in cell.per_load("emissions_t"))
            return Cause("factors", self.code, name, change_t, before, after, unit)
        earlier, later = (self._factor_values(terms) for terms in cell.terms)
        changed = sorted(key for key in earlier.keys() | later.keys() if earlier.get(key) != later.get(key))
        name += ": " + "; ".join(dict.fromkeys(self.ledger.parameter_label(parameter) for parameter, _ in changed))
        if len(changed) != 1:
            return Cause("factors", self.code, name.removesuffix(": "), change_t)
        return Cause(
            "factors", self.code, name, change_t, earlier.get(changed[0]), later.get(changed[0]), changed[0][1]
        )

    def _factor_values(self, terms: list[Row]) -> dict[tuple[str, str], float]:
        return {
            (factor["parameter"], factor["unit"]): factor["value"]
            for term in terms
            for factor in term["factors"]
            if term["gas"] == self.gas and factor["origin"] != "constant" and not self._is_of_load(factor)
        }


def _product(factors: list[Row]) -> float:
    return math.prod(factor["value"] or 0 for factor in factors)


def _part_without_activity(term: Row) -> str | None:
    if term["equation"] == "floor":
        return "floor"
    return None if any(factor["is_activity"] for factor in term["factors"]) else "carried"


def _exchanged(pools: list[Pool]) -> list[Pool]:
    """Where one kind of activity ends and another starts, the two cannot be compared."""
    of_activity = [pool for pool in pools if pool.activity_part == "activity" and not pool.is_deducted]
    earlier, later = ({pool.kind for pool in of_activity if pool.figures[side]} for side in (0, 1))
    ended = [pool for pool in of_activity if pool.kind in earlier - later]
    started = [pool for pool in of_activity if pool.kind in later - earlier]
    return ended + started if ended and started else []
