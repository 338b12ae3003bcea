"""The figures of a submission, whatever its format, each with the cell that it came from."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from math import isclose
from typing import NamedTuple

import pyarrow as pa

from plumebook.crt_layout import NIL
from plumebook.errors import UserError
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.codes import Codes
from plumebook.reader.grid import TYPED, Grid, shown
from plumebook.reader.layout import column_letters
from plumebook.reader.numbers import LARGEST, NOTATION_KEYS, Unparsable, decimal_mark, parse_number, parse_year

PLAIN = re.compile(rf"{TYPED}?(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)", re.ASCII)
FIGURE = re.compile(rf"{TYPED}.*|[-+−]?\d[\d.,\s]*([eE][-+]?\d+)?|(({'|'.join(NOTATION_KEYS)})\b[,;/ ]*)+")
# It begins the place of a key that the submission does not have.
MADE = "no figure, "


class Figure(NamedTuple):
    """A number or notation keys. Masses are in kt and fuel in TJ."""

    value: float | str
    place: str

    @property
    def number(self) -> float:
        return 0.0 if isinstance(self.value, str) else self.value

    @property
    def keys(self) -> set[str]:
        return set(self.value.split(",")) if isinstance(self.value, str) else set()

    @property
    def is_nil(self) -> bool:
        return not self.number and self.keys <= NIL

    @property
    def shown(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value:,.10g}"

    def agrees_with(self, other: "Figure") -> bool:
        return self.keys == other.keys and isclose(self.number, other.number, rel_tol=1e-7, abs_tol=1e-15)


class Key(NamedTuple):
    """`measure` is emissions, co2e, activity, or a word for another column.

    The national total has the code "total", or "total without" land use. A row without a code has "memo" and its name.
    """

    code: str
    measure: str
    gas: str = ""
    fuel: str = ""

    @property
    def described(self) -> str:
        return ", ".join(filter(None, (self.code.removeprefix("memo "), self.fuel, self.gas or self.measure)))


class Place(NamedTuple):
    """A cell of a background table, as `reported_cells` names it. `name` is that of a row of the Party's own."""

    category: str
    name: str
    fuel: str
    quantity: str
    gas: str


class Explanation(NamedTuple):
    """A row of Table 9. Unless `is_whole`, it speaks of a part of the code that has no code of its own."""

    code: str
    gas: str
    key: str
    text: str
    is_whole: bool


@dataclass
class Year:
    """`region` is blank if the file names none, and `gwp` until the set is settled."""

    region: str
    year: int
    file: str
    is_nfr: bool = False
    figures: dict[Key, Figure] = field(default_factory=dict)
    scheme: str = "crt"
    gwp: str = ""
    explanations: list[Explanation] = field(default_factory=list)
    # Where the submission disagrees with itself
    remarks: list[str] = field(default_factory=list)
    # The cells that no activity or emission is taken from: the Party's own rows, and the keys of implied factors
    details: dict[Place, Figure] = field(default_factory=dict)
    # Summary 3: its words, by code, gas, and column of `reported_methods`
    methods: dict[tuple[str, str, str], Figure] = field(default_factory=dict)

    @cached_property
    def sectors(self) -> set[str]:
        """Those that have a figure or a key, once the year has been read."""
        return {key.code[0] for key in self.figures if key.gas not in ("", "CO2e")}

    def put(self, key: Key, text: str, place: str, scale: float = 1) -> None:
        self.keep(key, parsed(text, place, scale))

    def keep(self, key: Key, figure: Figure | None) -> None:
        """A key may be given twice only with the same value."""
        if figure and not (first := self.figures.setdefault(key, figure)).agrees_with(figure):
            raise UserError(
                f"{first.place} and {figure.place} give two values for {key.described} in {self.year}: "
                f"{first.shown} and {figure.shown}. Remove the one that is wrong."
            )

    def get(self, code: str, measure: str, gas: str = "", fuel: str = "") -> Figure | None:
        return self.figures.get(Key(code, measure, gas, fuel))

    def number(self, code: str, measure: str, gas: str = "", fuel: str = "") -> float:
        figure = self.get(code, measure, gas, fuel)
        return figure.number if figure else 0.0


# What is left out. Each entry is a reason and, on a second line, the name of a row, sheet or block.
LeftOut = Counter[str]


def leave_out(left_out: LeftOut, reason: str, name: str, count: int = 1) -> None:
    left_out[f"{reason}\n{' '.join(name.split())[:100]}"] += count


def parsed(text: str, place: str, scale: float = 1, mark: str = ".") -> Figure | None:
    """`mark` is the decimal mark of the file, or blank if its numbers do not settle it."""
    if text in ("", "."):
        return None
    if (text.startswith(TYPED) or mark == ".") and (match := PLAIN.fullmatch(text)):
        if abs(value := float(match[1])) <= LARGEST:
            return Figure(value * scale, place)
    elif re.search(r"\b[NG]CV\b", text):
        return Figure(text, place)
    try:
        number = _number(text, mark)
    except Unparsable as error:
        raise UserError(f"{place}: {error}") from error
    if number.unit or number.is_percent:
        raise UserError(f"{place}: {shown(text)} has a unit of its own. Give a plain number, in the table's unit.")
    if number.value is not None:
        return Figure(number.value * scale, place)
    return Figure(number.key, place) if number.key else None


_number = lru_cache(maxsize=1000)(parse_number)


def mark_of(grid: Grid, columns: Iterable[pa.ChunkedArray]) -> str:
    """The decimal mark that a first line states, or else the one that the figures in these columns show."""
    for row in grid.head[:5]:
        if stated := re.match(r"(?i)decimal\s*[=:]\s*([.,]?)", "".join(row)):
            return stated[1] or ","
    return decimal_mark(columns, grid.delimiter)


def is_figure(text: str) -> bool:
    return bool(FIGURE.fullmatch(text))


@lru_cache(maxsize=1000)
def words_in(text: str, column: str) -> str:
    """The words of a cell in alphabetical order, if all of them suit that column of the seed crt_words."""
    known = {row["word"].upper(): row["word"] for row in seed("crt_words") if row["input_column"] == column}
    words = set(re.findall(r"[^\s,;/]+", text.upper()))
    return ",".join(sorted(known[word] for word in words)) if words <= known.keys() else ""


def detail(text: str, place: str, scale: float = 1, mark: str = ".") -> Figure | None:
    """A cell on which no total rests. Other text there is a remark, and no reason to refuse the submission."""
    if words := words_in(text, "text"):
        return Figure(words, place)
    return parsed(text, place, scale, mark) if is_figure(text) else None


def calendar_year(text: str, place: str) -> int:
    try:
        return parse_year(text)
    except Unparsable as error:
        raise UserError(f"{place}: {error}") from error


def place_of(grid: Grid, column: int, line: int) -> str:
    return f"{grid.file} {column_letters(column)}{line}"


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
def code_of(label: str) -> str | None:
    """The code of a row that a submission names in words, such as a total or a memo item."""
    name = spellings.fold(plain(label))
    return next((row["code"] for row in seed("submitted_labels") if spellings.fold(row["label"]) == name), None)


@cache
def fuel_of(label: str) -> str | None:
    name = spellings.fold(plain(label))
    return next((row["fuel"] for row in seed("crt_fuel_rows") if spellings.fold(row["label"]) == name), None)


# The words that head each further column of the background tables, or name it in the data interface.
MEASURES = {row["quantity"]: row["submitted_heading"] for row in seed("crt_quantities") if row["submitted_heading"]}


@cache
def measure_of(label: str) -> str | None:
    return next((name for name, pattern in MEASURES.items() if re.search(pattern, plain(label), re.IGNORECASE)), None)
