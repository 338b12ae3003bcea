"""What the readers of publishers' files share."""

import re
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow as pa

from plumebook.reader.blocks import Block
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, constant, filled, matches
from plumebook.reader.headers import header_year
from plumebook.reader.limits import Unreadable
from plumebook.reader.schema import tables
from plumebook.reader.spellings import fold

__all__ = ["Cells", "Extract", "joined", "left_out", "matches"]

Cells: TypeAlias = pa.ChunkedArray | str


@dataclass
class Extract:
    """A grid from its header row on, with what the user's `extracts` table says about it."""

    grid: Grid
    start: int
    stated: dict[str, str]
    findings: Findings

    @property
    def header(self) -> list[str]:
        return self.grid.head[self.start]

    def has(self, *names: str) -> bool:
        return set(map(fold, names)) <= set(map(fold, self.header))

    def at(self, index: int) -> pa.ChunkedArray:
        return self.grid.columns[index][self.start + 1 :]

    def column(self, *names: str) -> pa.ChunkedArray:
        """The first of the named columns that the file has; blank if it has none."""
        folded = list(map(fold, self.header))
        found = [folded.index(fold(name)) for name in names if fold(name) in folded]
        return self.at(found[0]) if found else constant("", len(self.at(0)))

    def block(self, table: str, rows: pa.ChunkedArray | np.ndarray, **cells: Cells) -> Block:
        size = len(self.at(0))
        columns = {name: constant(value, size) if isinstance(value, str) else value for name, value in cells.items()}
        block = Block(tables()[table], self.grid.file, columns, self.grid.lines[self.start + 1 :], self.grid.delimiter)
        block.keep(rows if isinstance(rows, np.ndarray) else filled(rows))
        return block

    def by_year(self, header: list[str], rows: np.ndarray, **cells: Cells) -> Block:
        """One block from the columns that `header` gives a year."""
        parts = [
            self.block("extract_rows", rows & filled(self.at(index)), year=year, value=self.at(index), **cells)
            for index, text in enumerate(header)
            if (year := header_year(re.sub(r"^Last Inventory Year \((\d+)\)$", r"\1", text)))
        ]
        if not parts:
            raise Unreadable("it looks like a publisher's extract, but has no columns for years. Download it again.")
        return joined(parts)

    def figures(self, rows: np.ndarray, **cells: Cells) -> Block:
        """The figures of a download that comes long or wide."""
        if self.has("Year", "Value"):
            return self.block("extract_rows", rows, year=self.column("Year"), value=self.column("Value"), **cells)
        return self.by_year(self.header, rows, **cells)

    def note(self, message: str, severity: str = "note") -> None:
        self.findings.add(severity, "extract", message, self.grid.file)


def joined(parts: list[Block]) -> Block:
    first = parts[0]
    first.cells = {
        name: pa.chunked_array([chunk for part in parts for chunk in part.cells[name].chunks], pa.string())
        for name in first.cells
    }
    first.lines = np.concatenate([part.lines for part in parts])
    return first


def left_out(block: Block, reason: str, fate: str = "outside_scope") -> Block:
    block.fate, block.reason = fate, reason
    return block
