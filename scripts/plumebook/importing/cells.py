"""The figures of a submission, whatever its format, each with the cell that it came from."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from plumebook.errors import UserError
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.codes import Codes
from plumebook.reader.grid import TYPED
from plumebook.reader.numbers import LARGEST, Unparsable, parse_number


class Figure(NamedTuple):
    """A number or notation keys. Masses are in kt and fuel in TJ."""

    value: float | str
    place: str

    @property
    def number(self) -> float:
        return 0.0 if isinstance(self.value, str) else self.value


class Key(NamedTuple):
    """`measure` is emissions, co2e, activity, or a word for another column. The national total has the code "total"."""

    code: str
    measure: str
    gas: str = ""
    fuel: str = ""


@dataclass
class Year:
    region: str
    year: int
    file: str
    is_nfr: bool = False
    figures: dict[Key, Figure] = field(default_factory=dict)

    def put(self, key: Key, text: str, place: str, scale: float = 1) -> None:
        """The first table that has a figure gives it."""
        if key not in self.figures and (figure := parsed(text, place, scale)):
            self.figures[key] = figure

    def get(self, code: str, measure: str, gas: str = "", fuel: str = "") -> Figure | None:
        return self.figures.get(Key(code, measure, gas, fuel))

    def number(self, code: str, measure: str, gas: str = "", fuel: str = "") -> float:
        figure = self.get(code, measure, gas, fuel)
        return figure.number if figure else 0.0


# What is left out, by reason, with the count of its figures.
LeftOut = Counter[str]


def parsed(text: str, place: str, scale: float = 1) -> Figure | None:
    if text in ("", "."):
        return None
    if "CV" in text:
        return Figure(text, place)
    try:
        return Figure(_finite(text.removeprefix(TYPED)) * scale, place)
    except ValueError:
        pass
    try:
        number = parse_number(text, ".")
    except Unparsable as error:
        raise UserError(f"{place}: {error} Mend that cell, or export the submission again.") from error
    return (
        Figure(number.value * scale, place)
        if number.value is not None
        else Figure(number.key, place)
        if number.key
        else None
    )


def _finite(text: str) -> float:
    if not abs(value := float(text)) <= LARGEST:
        raise ValueError
    return value


def summed(figures: Iterable[Figure | None]) -> Figure | None:
    given = [figure for figure in figures if figure]
    numbers = [figure for figure in given if not isinstance(figure.value, str)]
    if numbers:
        return Figure(sum(figure.number for figure in numbers), " + ".join(figure.place for figure in numbers))
    keys = sorted({key for figure in given for key in str(figure.value).split(",")})
    return Figure(",".join(keys), given[0].place) if given else None


def plain(label: str) -> str:
    """A label without its footnote marks, subscripts or line breaks."""
    bare = re.sub(rf"{spellings.SIGNS}|\(\d+(, ?\d+)*\)|\(please specify\)", " ", label)
    return " ".join(unicodedata.normalize("NFKC", bare).split())


published_codes = cache(Codes)


@cache
def gas_of(label: str) -> str | None:
    name = re.sub(r"(?i)^net |\s*emissions.*", "", plain(label))
    return published_codes().find(("gas", "fluorinated_gas"), name)


@cache
def fuel_of(label: str) -> str | None:
    name = spellings.fold(plain(label))
    return next((row["fuel"] for row in seed("crt_fuel_rows") if spellings.fold(row["label"]) == name), None)


# The words that head each further column of the background tables, or name it in the data interface.
MEASURES = {row["quantity"]: row["submitted_heading"] for row in seed("crt_quantities") if row["submitted_heading"]}


@cache
def measure_of(label: str) -> str | None:
    return next((name for name, pattern in MEASURES.items() if re.search(pattern, plain(label), re.IGNORECASE)), None)
