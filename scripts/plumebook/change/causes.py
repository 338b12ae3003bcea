"""The parts that a change is split into, and the arithmetic of the split."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from plumebook.warehouse import Row, Warehouse

# In the order in which they are shown: the name in the result, a label, and what it holds.
PARTS = {
    "activity": ("Activity", "more or less fuel, waste, people or production in each category"),
    "fuel_mix": ("Fuel mix", "the shares of the fuels within each category"),
    "waste_mix": ("Waste mix", "the shares of the pathways, routes and kinds of waste"),
    "deposits": ("Decaying deposits", "the amount, kind and age of all earlier deposits, and the sites that took them"),
    "factors": ("Factors", "the emissions of one unit of the same fuel, waste or pathway"),
    "recovery": ("Recovery", "gas that is recovered or captured, and sludge that is removed"),
    "floor": ("Floor at zero", "deductions exceed what they are deducted from"),
    "measured": ("Measured", "not split: a measurement replaces our estimate in either year"),
    "carried": ("Carried", "not split: emissions are given as such in either year"),
    "reported": ("Reported", "not split: it is taken as reported, with no calculation behind it"),
    "owner": ("Change of owner", "not split: calculated in one year, and reported in the other"),
    "method": ("Change of method", "not split: the two years rest on different kinds of activity data"),
    "incomplete": ("Lacking in one year", "not split: it is missing, NE, C or IE in one of the years"),
}
# What is left of amounts that cancel, as a share of the largest
DUST = 1e-12

# A value in the earlier year, and in the later.
Pair = tuple[float, float]


@dataclass(frozen=True)
class Request:
    warehouse: Warehouse
    inventory: str
    region: str
    category: str
    gas: str
    years: tuple[int, int]
    is_co2e: bool

    @property
    def amount(self) -> str:
        """The column that is split."""
        return "co2e_t" if self.is_co2e else "emissions_t"

    def rows(self, relation: str, where: str = "true", *parameters: object) -> list[Row]:
        """Those of the two years, each with `side`: 0 in the earlier year and 1 in the later."""
        return self.warehouse.rows(
            f"select *, (year = ?)::int as side from {relation}"
            f" where inventory = ? and region = ? and year in (?, ?) and ({where}) order by all",
            [self.years[1], self.inventory, self.region, *self.years, *parameters],
        )


class Cause(NamedTuple):
    """`name` went from `before` to `after`, in `unit`, which changed the emissions of `code` by `change_t`."""

    part: str
    code: str
    name: str
    change_t: float
    before: float | None = None
    after: float | None = None
    unit: str | None = None
    # For a mix: each name with its two shares, in per cent
    shares: tuple[tuple[str, float, float], ...] = ()


def net(amounts: list[float]) -> float:
    """Their sum, which is zero where they cancel but for rounding."""
    total = math.fsum(amounts)
    return total if abs(total) > DUST * max(map(abs, amounts), default=0) else 0.0


def change_of(pair: Pair) -> float:
    return net([pair[1], -pair[0]])


def effect(changed: Pair, second: Pair, third: Pair) -> float:
    """The Shapley value of the first factor of a product of three: its effect, averaged over all six orders of change.

    The three effects add up to the change of the product, whatever their signs, and with zeros too.
    """
    alike = second[0] * third[0] + second[1] * third[1]
    crossed = second[0] * third[1] + second[1] * third[0]
    return change_of(changed) * (alike / 3 + crossed / 6)


def ratios(amounts: Pair, bases: Pair) -> Pair:
    """Each amount over its base. A year without a base has no ratio of its own, and takes that of the other year.

    So a fuel that appears has not changed its factor, and a category that appears has not changed its mix.
    """
    known = [amount / base for amount, base in zip(amounts, bases, strict=True) if base]
    return (known[0], known[-1]) if known else (0.0, 0.0)
