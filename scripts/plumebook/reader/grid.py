"""A sheet or a text file as columns of text, before anything is known about its meaning."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import SupportsInt

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import limits

# Marks a number that a workbook or Parquet file stored as a number, so that no decimal mark needs deciding.
TYPED = "\ue000"
HEAD_ROWS = 60


def number_text(number: float) -> str:
    return str(int(number)) if float(number).is_integer() and abs(number) < 1e15 else TYPED + repr(number)


def shown(cell: str) -> str:
    """A cell as a message quotes it."""
    text = " ".join(cell.replace(TYPED, "").splitlines())
    return '"' + (text if len(text) <= 60 else text[:57] + "...") + '"'


def filled(column: pa.ChunkedArray) -> np.ndarray:
    return pc.not_equal(column, "").to_numpy(zero_copy_only=False)


def matches(column: pa.ChunkedArray, pattern: str) -> np.ndarray:
    return pc.match_substring_regex(column, pattern, ignore_case=True).fill_null(False).to_numpy(zero_copy_only=False)


def constant(text: str, length: int) -> pa.ChunkedArray:
    return pa.chunked_array([pa.repeat(pa.scalar(text, pa.string()), length)])


def _composed(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """A name is the same with a space that does not break, or with an accent apart from its letter, as macOS stores it."""
    others = pc.unique(column.filter(pc.invert(pc.string_is_ascii(column))))
    if not len(others) or not pc.any(pc.match_substring_regex(others, r"[\p{M}\x{1100}-\x{11ff}\xa0\x{202f}]")).as_py():
        return column
    spaced = pc.replace_substring_regex(others, r"[\xa0\x{202f}]", " ")
    composed = pa.array([unicodedata.normalize("NFC", text) for text in spaced.to_pylist()], column.type)
    return pc.coalesce(composed.take(pc.index_in(column, others)), column)


@dataclass
class Grid:
    file: str
    name: str
    columns: list[pa.ChunkedArray]
    lines: np.ndarray
    delimiter: str = ""
    head_widths: Sequence[int] = ()
    is_sheet: bool = False
    is_hidden: bool = False
    # Why a sheet cannot be read, which matters only if it is used.
    fault: str = ""
    merged_figures: Sequence[tuple[int, int]] = ()
    hidden_lines: Sequence[int] = ()
    hidden_columns: Sequence[int] = ()
    # The line, the first column and the last column of each cell that is merged sideways.
    spans: Sequence[tuple[int, int, int]] = ()

    @classmethod
    def from_rows(cls, file: str, name: str, rows: Sequence[Sequence[str]], lines: Sequence[int]) -> "Grid":
        width = max(map(len, rows), default=0)
        limits.enforce(width, limits.COLUMNS, "columns")
        limits.enforce(width * len(rows), limits.CELLS, "cells")
        columns = [
            pa.chunked_array([[row[index] if index < len(row) else "" for row in rows]], pa.string())
            for index in range(width)
        ]
        return cls(file, name, columns, np.asarray(lines, dtype=np.int32), head_widths=[*map(len, rows)])

    def __post_init__(self) -> None:
        limits.enforce(len(self.lines), limits.ROWS, "rows")
        for index, column in enumerate(self.columns):
            longest = pc.max(pc.utf8_length(column)).as_py() or 0
            limits.enforce(longest, limits.CELL_CHARACTERS, "characters in a cell")
            self.columns[index] = pc.utf8_trim(_composed(column), " \t\r\n\u200b\ufeff")

    def row(self, index: SupportsInt) -> list[str]:
        return [column[int(index)].as_py() for column in self.columns]

    def part(self, start: int, end: int) -> "Grid":
        if end - start == len(self.lines):
            return self
        columns = [column[start:end] for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[start:end], head_widths=self.head_widths[start:end])

    @cached_property
    def head(self) -> list[list[str]]:
        """The first rows, among which the header is looked for."""
        return [list(row) for row in zip(*(column[:HEAD_ROWS].to_pylist() for column in self.columns), strict=True)]
