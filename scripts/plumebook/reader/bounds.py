"""low and high in per cent: how far the range reaches below and above the value."""

import re
from dataclasses import dataclass

from plumebook.reader.numbers import Unparsable

SIGN = re.compile(r"\ue000?\s*(±|\+/?[-−]|[-−]|\+)?")


@dataclass(frozen=True)
class Bound:
    """A cell of low or high that is in per cent."""

    percent: float
    text: str

    @property
    def sign(self) -> str:
        found = SIGN.match(self.text)
        written = (found[1] or "").replace("−", "-") if found else ""
        return written if written in ("", "+", "-") else "±"


def are_relative(value: float, is_percent: bool, low: Bound | None, high: Bound | None) -> bool:
    """Beside a value that is itself in per cent, 60 % and 80 % are the ends of the range, and ±5 % is not."""
    if any(bound and bound.sign for bound in (low, high)):
        return True
    if is_percent:
        return bool(low and high and low.percent == high.percent and abs(low.percent - value) > 1e-9)
    if low and high and low.percent < high.percent:
        is_around = 0 < value <= 1 and low.percent <= 100 * value <= high.percent <= 100
        if is_around or low.percent + high.percent == 200:
            message = (
                f"{low.percent:g} % and {high.percent:g} % may be the ends of the range, or their distances from the"
                " value. Write the distances with their signs, as -5 % and +10 %, or the ends as plain numbers."
            )
            raise Unparsable("range", message, "an ambiguous range")
    return True


def ends(value: float, low: Bound | None, high: Bound | None) -> tuple[float | None, float | None]:
    """The ends that relative bounds give. One with ± gives both."""
    if low and low.sign == "+" or high and high.sign == "-":
        raise Unparsable("range", "low lies below the value and high above it. Write them as -5 % and +10 %.")
    below = low or (high if high and high.sign == "±" else None)
    above = high or (low if low and low.sign == "±" else None)
    return (
        value - abs(value * below.percent) / 100 if below else None,
        value + abs(value * above.percent) / 100 if above else None,
    )
