"""The rows of one table from one file, as text."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa

from plumebook.reader.schema import Table


@dataclass
class Block:
    """`cells` are by header. A block whose fate is not `used` goes only to the account."""

    table: Table
    file: str
    cells: dict[str, pa.ChunkedArray]
    lines: np.ndarray
    delimiter: str = ""
    stated_mark: str = ""
    header_units: dict[str, str] = field(default_factory=dict)
    is_wide: bool = False
    remarks: list[tuple[int, str]] = field(default_factory=list)
    fate: str = "used"
    reason: str | None = None

    def keep(self, mask: np.ndarray) -> None:
        if not mask.all():
            self.cells = {name: column.filter(pa.array(mask)) for name, column in self.cells.items()}
            self.lines = self.lines[mask]

    def only(self, mask: np.ndarray) -> "Block":
        part = replace(self, cells=dict(self.cells))
        part.keep(mask)
        return part


def texts(blocks: list[Block], table: str, *headers: str) -> Iterator[tuple[str, ...]]:
    """The distinct rows of some columns of a table, as they were written."""
    for block in blocks:
        if block.table.name == table:
            blank = [""] * len(block.lines)
            columns = [block.cells[header].to_pylist() if header in block.cells else blank for header in headers]
            yield from dict.fromkeys(zip(*columns, strict=True))
