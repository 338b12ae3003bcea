"""The sheets of a workbook, cell by cell as their author sees them. There is a module for each format."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache

from plumebook.reader import limits
from plumebook.reader.grid import TYPED, Grid, number_text

NO_RESULT = "(a formula that was never calculated)"


@dataclass
class Sheet:
    """Rows and columns count from zero. A merged range is its top, left, bottom and right."""

    name: str
    is_hidden: bool
    rows: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    fault: str = ""
    width: int = 0

    def put(self, row: int, column: int, text: str, height: int = 1, width: int = 1) -> None:
        self.width = max(self.width, column + width)
        if self.width > limits.COLUMNS:
            self.fault = limits.over(limits.COLUMNS, "columns")
        elif (row + height) * self.width > limits.WORKBOOK_CELLS:
            self.fault = limits.over(limits.WORKBOOK_CELLS, "cells in a sheet")
        elif height == width == 1:
            self.rows[row][column] = text
        else:
            for index in range(row, row + height):
                self.rows[index].update(dict.fromkeys(range(column, column + width), text))

    def grid(self, file: str) -> Grid:
        copies = self._unmerge()
        numbers = sorted(self.rows)
        width = max((max(cells, default=0) + 1 for cells in self.rows.values()), default=0)
        rows = [[self.rows[row].get(column, "") for column in range(width)] for row in numbers]
        grid = Grid.from_rows(f"{file} [{self.name}]", self.name, rows, [row + 1 for row in numbers])
        grid.is_sheet, grid.is_hidden, grid.fault, grid.merged_figures = True, self.is_hidden, self.fault, copies
        grid.hidden_lines = [row + 1 for hidden in self.hidden_rows for row in hidden[:10_000] if row in self.rows]
        grid.hidden_columns = [column for column in range(width) if any(column in span for span in self.hidden_columns)]
        wide = [(top, left, bottom, right) for top, left, bottom, right in self.merged if left < min(right, width)]
        grid.spans = [(row + 1, left, right) for top, left, bottom, right in wide for row in {top, bottom}]
        return grid

    def _unmerge(self) -> list[tuple[int, int]]:
        """Repeats a merged cell downwards, and a figure sideways too. Gives the line and column of each figure's copies."""
        copies = []
        for top, left, bottom, right in self.merged:
            text = self.rows.get(top, {}).get(left, "")
            is_number = bool(re.match(rf"{TYPED}|-?\d[\d., ]*( ?%| \w+)?$", text))
            last = right if left > 0 and (is_number or text in ("NO", "NE", "NA", "IE", "C", "FX")) else left
            for row in filter(self.rows.__contains__, range(top, bottom + 1) if text else ()):
                columns = range(left, min(last + 1, self.width, limits.COLUMNS))
                self.rows[row].update(dict.fromkeys(columns, text))
                copies += [(row + 1, column) for column in columns if is_number and (row, column) != (top, left)]
        return copies


def raised(text: str) -> str:
    """Superscript text, in characters that stay apart from the figure before them."""
    return re.sub(r"[^⁰¹²³⁴-⁹]+", "*", text.strip().translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")))


@cache
def _format_parts(code: str, sign: int) -> tuple[str, str]:
    """The symbols and the literal text of the section of a number format that applies."""
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', code) or [""]
    section = re.sub(r"\[[^]]*]|[_*].", "", sections[1 if sign < 0 and len(sections) > 1 else 0])
    literal = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', section))
    return re.sub(r'(?i)"[^"]*"|\\.|general|standard', "", section).lower(), literal.strip(" ()-+\u00a0")


def formatted(number: float, code: str, from_1904: bool = False) -> str:
    """A number with what its format adds to its meaning: a date, a percentage, a unit or a scale."""
    symbols, literal = _format_parts(code, -1 if number < 0 else 1)
    if re.search("[dmy]", symbols) and 0 <= number < 2_900_000:
        return str((date(1904, 1, 1) if from_1904 else date(1899, 12, 30)) + timedelta(days=int(number)))
    if "%" in symbols:
        return number_text(float(f"{number * 100:.15g}")) + "%"
    if scaled := re.search(r"[0#?](,+)(?![0#?,])", symbols):
        is_named = literal.lower() in {1: ("k", "thousand"), 2: ("m", "million")}.get(len(scaled[1]), ())
        return number_text(number) + ("" if is_named else " (which its number format divides by 1,000 or more)")
    return f"{number_text(number)} {literal}" if re.search(r"[\w%]", literal) else number_text(number)
