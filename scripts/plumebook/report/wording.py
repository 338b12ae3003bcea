"""Numbers, units and lists as the report writes them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from plumebook.warehouse import Row
from plumebook.years import named_runs

# Each unit, its tonnes, and the tonnes from which it is used
MASS_UNITS = (("kt", 1e3, 1e3), ("t", 1, 0.1), ("kg", 1e-3, 1e-4), ("g", 1e-6, 0))
# The sides of an interval differ noticeably from this share of the longer one.
LOPSIDED = 0.1


class Incomplete(float):
    """A figure that lacks a part. A table marks it."""


def marked(value: float | None, is_complete: bool | None) -> float | None:
    return Incomplete(value) if value is not None and is_complete is False else value


def figure(value: float) -> str:
    """Three significant figures, or a whole number if that has more."""
    if not value or not math.isfinite(value):
        return f"{value + 0:g}"
    if abs(value) < 1e-6:
        return f"{value:.3g}"
    decimals = max(2 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").removesuffix(".") if decimals else text


def rounded(value: float) -> str:
    """For the end of an interval: no more than four significant figures."""
    return figure(float(f"{value:.4g}"))


def share(fraction: float) -> str:
    """A part is never rounded to nothing or to the whole."""
    if 1e-12 < fraction < 0.0005:
        return "under 0.1 %"
    if 0.9995 <= fraction < 1 - 1e-9:
        return "over 99.9 %"
    return f"{100 * fraction:.1f} %"


def per_cent_change(old: float | None, new: float | None) -> float | None:
    """A change from or to a net removal has none, since its sign can be read either way."""
    old, new = old or 0, new or 0
    return round(100 * (new - old) / old, 12) if old > 0 and new >= 0 else None


def margin(estimate: float | None, lower: float | None, upper: float | None) -> float | str | None:
    """An interval in per cent of the estimate: its half-width, or both ends where the two sides differ noticeably."""
    if not estimate or lower is None or upper is None:
        return None
    fall, rise = 100 * (estimate - lower) / abs(estimate), 100 * (upper - estimate) / abs(estimate)
    if math.isclose(fall, rise, rel_tol=LOPSIDED, abs_tol=0.05):
        return (fall + rise) / 2
    return f"-{fall:,.1f} to +{rise:,.1f}"


def margin_of(interval: Row | None, estimate: str = "estimate_t") -> float | str | None:
    """The margin of a row that has `lower_t` and `upper_t`."""
    return margin(interval[estimate], interval["lower_t"], interval["upper_t"]) if interval else None


@dataclass(frozen=True)
class Unit:
    name: str
    tonnes: float

    def of(self, amount_t: float | None, is_complete: bool | None = True) -> float | None:
        return None if amount_t is None else marked(amount_t / self.tonnes, is_complete)

    def text(self, amount_t: float, signed: bool = False) -> str:
        sign = "+" if signed and amount_t > 0 else ""
        return f"{sign}{figure(amount_t / self.tonnes)} {self.name}"


def unit_for(amounts_t: Iterable[float | None], substance: str = "") -> Unit:
    """The unit of mass that suits the largest of the amounts."""
    largest = max((abs(amount) for amount in amounts_t if amount), default=1)
    name, tonnes = next((name, tonnes) for name, tonnes, least in MASS_UNITS if largest >= least)
    return Unit(f"{name} {substance}".strip(), tonnes)


def mass(amount_t: float, substance: str = "", signed: bool = False) -> str:
    return unit_for([amount_t], substance).text(amount_t, signed)


def listed(names: Iterable[str]) -> str:
    *others, last = list(names) or [""]
    return f"{', '.join(others)} and {last}" if others else last


def spans(years: Iterable[int]) -> str:
    return listed(named_runs(years))


def some_years(years: Iterable[int], most: int = 6) -> list[int]:
    """For the columns of a table: the first year, the last two, and round years between."""
    ordered = sorted(set(years))
    if len(ordered) <= most:
        return ordered
    for step in (5, 10, 20, 50, 100, 1000):
        between = [year for year in ordered[1:-2] if year % step == 0]
        if len(between) <= most - 3:
            break
    return [ordered[0], *between, *ordered[-2:]]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_sentence(label: str) -> str:
    """Without its capital, unless it starts with an abbreviation such as CH4."""
    return label[:1].lower() + label[1:] if label[1:2].islower() else label
