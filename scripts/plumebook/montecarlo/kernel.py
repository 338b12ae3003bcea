"""Monte Carlo over the ledger of one region. It multiplies factors and adds terms, and knows no equation."""

import hashlib
import math
from collections import OrderedDict, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

Z_975 = 1.959963984540054
BLOCK = 10_000
CACHED_BLOCKS = 4_000
TOTAL = ("total", "CO2e")


class Quantity(NamedTuple):
    """A factor's value and range. Quantities of one variable rise and fall together."""

    variable_id: str
    value: float
    low: float
    high: float
    maximum: float | None = None
    split_id: str | None = None
    # For a factor that is not linear in its variable: points of a standard normal, each with the factor's ratio to its value.
    curve: tuple[tuple[float, float], ...] = ()


class Term(NamedTuple):
    category: str
    gas: str
    exact: float
    quantities: list[Quantity]
    gwp: float | None = None
    floor_group: str | None = None
    in_total: bool = True
    is_reported: bool = False


@dataclass
class Ledger:
    inventory: str
    region: str
    years: dict[int, list[Term]] = field(default_factory=dict)
    base_year: int | None = None
    # The base year of each air pollutant's total
    base_years: dict[str, int] = field(default_factory=dict)
    # The air pollutants that have a total
    pollutants: set[str] = field(default_factory=set)
    # Every share of the splits whose terms do not have them all
    splits: dict[str, tuple[Quantity, ...]] = field(default_factory=dict)


class Interval(NamedTuple):
    """The 2.5th and 97.5th percentiles of an estimate; or of a trend, which has no category and for CO2e no gas."""

    inventory: str
    region: str
    year: int
    category: str | None
    gas: str | None
    lower: float
    upper: float


def draw(quantity: Quantity, seed: int, block: int, size: int) -> np.ndarray:
    """Draws with the value as median and the range as 95 % interval. They depend on the variable's name alone."""
    name, value, low, high, maximum, _, curve = quantity
    if low == high:
        return np.full(size, value)
    entropy = hashlib.blake2b(f"{seed}|{block}|{name}".encode(), digest_size=16).digest()
    draws = np.random.Generator(np.random.SFC64(int.from_bytes(entropy))).standard_normal(size)
    if curve:
        points, ratios = np.array(curve).T
        return value * np.exp(np.interp(draws, points, np.log(np.maximum(ratios, 1e-300))))
    is_symmetric = math.isclose(high - value, value - low, rel_tol=1e-6)
    is_logarithmic = not is_symmetric and low > 0
    up, down = (math.log(high / value), math.log(value / low)) if is_logarithmic else (high - value, value - low)
    bend = None if is_symmetric else np.abs(draws) * ((up - down) / 2 / Z_975)
    draws *= (up + down) / 2 / Z_975
    if bend is not None:
        draws += bend
    if is_logarithmic:
        np.exp(draws, out=draws)
        draws *= value
    else:
        draws += value
    return np.clip(draws, 0.0, maximum, out=draws)


class _Draws:
    """The draws of a region's quantities, with each split rescaled to sum to one. The latest ones are kept."""

    def __init__(self, seed: int, listed: dict[str, tuple[Quantity, ...]]) -> None:
        self.seed = seed
        self.listed = listed
        self.kept: OrderedDict[tuple[Quantity, tuple[Quantity, ...], int], np.ndarray] = OrderedDict()
        self.splits: dict[str | None, tuple[Quantity, ...]] = {}

    def turn_to(self, terms: list[Term]) -> None:
        """Takes the splits of one year: a measure moves the same variables to other values from year to year."""
        members: dict[str | None, set[Quantity]] = defaultdict(set)
        for quantity in {quantity for term in terms for quantity in term.quantities if quantity.split_id}:
            members[quantity.split_id].add(quantity)
        self.splits = {name: self.listed.get(name or "") or tuple(sorted(shares)) for name, shares in members.items()}

    def of(self, quantity: Quantity, block: int, size: int) -> np.ndarray:
        split = self.splits.get(quantity.split_id, ())
        if quantity.split_id in self.listed and quantity not in split:
            # A term's own mean of the share moves in proportion to the listed one.
            share = next((share for share in split if share.variable_id == quantity.variable_id and share.value), None)
            return (
                self.of(share, block, size) * (quantity.value / share.value) if share else np.full(size, quantity.value)
            )
        found = self.kept.get((quantity, split, block))
        if found is not None:
            self.kept.move_to_end((quantity, split, block))
            return found
        while len(self.kept) > CACHED_BLOCKS:
            self.kept.popitem(last=False)
        members = split or (quantity,)
        draws = [draw(member, self.seed, block, size) for member in members]
        if quantity.split_id:
            # Shares that no term uses, such as sewers beside the method plants, stay as they are.
            total = np.maximum(sum(draws) + max(1 - sum(member.value for member in members), 0.0), 1e-300)
            draws = [share / total for share in draws]
        self.kept.update({(member, split, block): values for member, values in zip(members, draws, strict=True)})
        return self.kept[quantity, split, block]


def _block(terms: list[Term], draws: _Draws, block: int, size: int) -> dict[tuple[str, str], np.ndarray]:
    groups: dict[tuple[str, str, float | None, str | None, bool, bool], np.ndarray] = defaultdict(
        lambda: np.zeros(size)
    )
    product = np.empty(size)
    for term in terms:
        group = groups[term.category, term.gas, term.gwp, term.floor_group, term.in_total, term.is_reported]
        if not term.exact or not term.quantities:
            group += term.exact
            continue
        np.multiply(draws.of(term.quantities[0], block, size), term.exact, out=product)
        for quantity in term.quantities[1:]:
            product *= draws.of(quantity, block, size)
        group += product
    sums: dict[tuple[str, str], np.ndarray] = defaultdict(lambda: np.zeros(size))
    for (category, gas, gwp, floor_group, in_total, is_reported), values in groups.items():
        if floor_group:
            np.maximum(values, 0.0, out=values)
        if not is_reported:
            sums[category, gas] += values
        if gwp is None and in_total:
            sums["total", gas] += values
        if gwp is not None:
            values *= gwp
            if not is_reported:
                sums[category, "CO2e"] += values
            if in_total:
                sums[TOTAL] += values
    return sums


def _percentiles(values: np.ndarray) -> tuple[float, float]:
    """As np.quantile, which is slower since it holds the interpreter for longer."""
    positions = [share * (len(values) - 1) for share in (0.025, 0.975)]
    ordered = np.partition(values, [int(position) + step for position in positions for step in (0, 1)])
    lower, upper = (ordered[int(at)] + (ordered[int(at) + 1] - ordered[int(at)]) * (at % 1) for at in positions)
    return float(lower), float(upper)


def simulate(ledger: Ledger, count: int, seed: int) -> list[Interval]:
    """Level and trend for every year, `count` draws each, worked in blocks."""
    draws = _Draws(seed, ledger.splits)
    sizes = [min(BLOCK, count - start) for start in range(0, count, BLOCK)]
    intervals = []
    base_years = {("total", gas): year for gas, year in ledger.base_years.items()} | {TOTAL: ledger.base_year}
    bases: dict[tuple[str, str], np.ndarray] = {}
    for year in sorted(ledger.years):
        draws.turn_to(ledger.years[year])
        blocks = [_block(ledger.years[year], draws, block, size) for block, size in enumerate(sizes)]
        for key in [key for key in blocks[0] if key[0] != "total" or key == TOTAL or key[1] in ledger.pollutants]:
            values = np.concatenate([block.pop(key) for block in blocks])
            intervals.append(Interval(ledger.inventory, ledger.region, year, *key, *_percentiles(values)))
            if year == base_years.get(key):
                bases[key] = values
            elif (base := bases.get(key)) is not None and base.any():
                trend = 100 * (values[base != 0] / base[base != 0] - 1)
                gas = None if key == TOTAL else key[1]
                intervals.append(Interval(ledger.inventory, ledger.region, year, None, gas, *_percentiles(trend)))
    return intervals
