"""Whether some rows add up to another, but for rounding."""

from dataclasses import dataclass

import numpy as np

# A total may differ from its parts by this share, besides the rounding of each figure.
TOLERANCE = 1e-3


@dataclass
class Fit:
    """For each column: the total, the sum of its parts with the same sign, and whether they were compared and differ."""

    total: np.ndarray
    parts: np.ndarray
    compared: np.ndarray
    wrong: np.ndarray
    # How many columns have parts, and a blank for their total.
    unstated: int = 0

    @property
    def right(self) -> int:
        return int((self.compared & ~self.wrong).sum())

    @property
    def gap(self) -> float:
        """The differences as a share of the total."""
        return float(
            abs(self.total - self.parts)[self.compared].sum() / (abs(self.total[self.compared]).sum() or 1e-30)
        )

    @property
    def is_exact(self) -> bool:
        """Rounding explains any two small numbers, so they must be near as a whole too."""
        return self.right > 0 and not self.wrong.any() and self.gap <= 0.05

    @property
    def exceeds(self) -> np.ndarray:
        """The columns in which the total is more than its parts."""
        return self.wrong & (abs(self.total) > abs(self.parts))

    @property
    def is_within(self) -> bool:
        """No part exceeds the total."""
        return not (self.wrong & (abs(self.parts) > abs(self.total))).any()

    @property
    def is_no_chance(self) -> bool:
        """One round figure is often the sum of others by chance."""
        totals = set(abs(self.total[self.compared]).tolist())
        return not self.unstated and (
            len(totals) > 1 or any(abs(float(f"{total:.2g}") - total) > 1e-9 * total for total in totals)
        )


@dataclass
class Amounts:
    """A row for each item, in base units. Figures with different `bases` cannot be added."""

    values: np.ndarray
    bases: np.ndarray
    slack: np.ndarray

    def fit(self, total: int, parts: list[int], own: np.ndarray | None = None, outputs: list[int] | None = None) -> Fit:
        """Publishers add with signs or without, net inputs against outputs, or add only the inputs."""
        values = (self.values if own is None else own)[parts]
        target = self.values[total]
        negative, positive = np.minimum(values, 0).sum(axis=0), np.maximum(values, 0).sum(axis=0)
        net = negative + positive
        mixed = (negative < 0) & (positive > 0)
        ways = [net, *(np.where(mixed, way, net) for way in (negative, positive, positive - negative))]
        if outputs:
            ways.append(abs(values).sum(axis=0) - 2 * abs(self.values[outputs]).sum(axis=0))
        sizes = abs(np.array(ways))
        slack = self.slack[[total, *parts]].sum(axis=0) + TOLERANCE * abs(target)
        is_right = (abs(sizes - abs(target)) <= slack).any(axis=0)
        nearest = np.take_along_axis(sizes, abs(sizes - abs(target)).argmin(axis=0)[None], axis=0)[0]
        sums = np.where(is_right, nearest, abs(net)) * np.where(target < 0, -1, 1)
        is_alike = ((self.bases[parts] == self.bases[total]) | (values == 0)).all(axis=0)
        # A total that is blank states nothing.
        compared = is_alike & (self.slack[total] > 0) & ((target != 0) | (sums != 0))
        return Fit(target, sums, compared, compared & ~is_right, int(((self.slack[total] == 0) & (sums != 0)).sum()))
