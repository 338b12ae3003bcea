"""A workbook before it has addresses: sheets of lines, whose cells refer to each other."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

# A column is a year, or one of these two, which hold for all years.
Column = int | str
CONSTANT, GWP = "Constant", "GWP"
# The workbook is held to 1e-9, so a formula has to give the ledger's figure more closely than that.
TOLERANCE = 2e-10


@dataclass(eq=False)
class Sheet:
    name: str
    title: str
    totals: list["Line"] = field(default_factory=list)
    inputs: list["Line"] = field(default_factory=list)
    stocks: list["Line"] = field(default_factory=list)
    terms: list["Line"] = field(default_factory=list)


@dataclass(eq=False)
class Line:
    sheet: Sheet
    label: str
    unit: str = ""
    equation: str = ""
    note: str = ""
    cells: dict[Column, "Cell"] = field(default_factory=dict)

    def put(self, column: Column, value: float | str, kind: str, formula: str = "", *parts: "Part") -> "Cell":
        self.cells[column] = Cell(self, column, value, kind, formula, parts)
        return self.cells[column]


@dataclass(eq=False, slots=True)
class Cell:
    """`kind` is an origin in the ledger, or formula, link, total or incomplete. `formula` has a {n} for each part."""

    line: Line
    column: Column
    value: float | str
    kind: str
    formula: str = ""
    parts: tuple["Part", ...] = ()
    reference: str = ""

    @property
    def number(self) -> float:
        return 0 if isinstance(self.value, str) else self.value


class Span(NamedTuple):
    """One column of lines that follow each other."""

    lines: list[Line]
    column: Column

    @property
    def number(self) -> float:
        return math.fsum(line.cells[self.column].number for line in self.lines if self.column in line.cells)


class Run(NamedTuple):
    """The sum of the cells of one line from one year to another."""

    first: Cell
    last: Cell


Part = Cell | Span | Run


def joined(sign: str, count: int, first: int = 0) -> str:
    """A formula such as {0}*{1}*{2}."""
    return sign.join(f"{{{index}}}" for index in range(first, first + count))


def agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=TOLERANCE)
