"""Workbooks and Parquet files."""

import io
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import limits
from plumebook.reader.grid import TYPED, Grid
from plumebook.reader.limits import Unreadable
from plumebook.reader.sheets import Sheet, binary, ods, xlsx


def read_workbook(
    path: Path, file: str, content: bytes | None = None, wanted: Callable[[str], object] = lambda name: True
) -> Iterator[Grid]:
    try:
        for sheet in _sheets(path.read_bytes() if content is None else content, wanted):
            yield sheet.grid(file)
    except (Unreadable, MemoryError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # A damaged file can make the Rust library panic, which is no Exception.
        raise Unreadable("it is damaged, protected by a password or not a workbook. Save it again as XLSX.") from error


def _sheets(content: bytes, wanted: Callable[[str], object]) -> Iterator[Sheet]:
    if not content.startswith(b"PK"):
        return binary.xls_sheets(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    limits.enforce(sum(item.file_size for item in archive.infolist()), limits.UNPACKED_BYTES, "bytes unpacked")
    if "content.xml" in archive.namelist():
        return ods.sheets(archive)
    return binary.xlsb_sheets(content) if "xl/workbook.bin" in archive.namelist() else xlsx.sheets(archive, wanted)


def read_parquet(path: Path, file: str, content: bytes | None = None) -> Grid:
    from pyarrow import parquet

    try:
        source = parquet.ParquetFile(path if content is None else pa.BufferReader(content))
        size = source.metadata
        limits.enforce(size.num_rows, limits.ROWS, "rows")
        limits.enforce(size.num_columns, limits.COLUMNS, "columns")
        limits.enforce(size.num_rows * size.num_columns, limits.CELLS, "cells")
        table = source.read()
        columns = [
            pa.chunked_array([pa.array([name]), *_as_text(column).chunks], pa.string())
            for name, column in zip(table.column_names, table.columns, strict=True)
            if not name.startswith("__index_level")
        ]
    except (pa.ArrowException, OSError, ValueError) as error:
        raise Unreadable("it is not a Parquet file of plain columns, or it is damaged. Write it again.") from error
    return Grid(file, path.stem, columns, np.arange(table.num_rows + 1, dtype=np.int32))


def _as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    text = column.cast(pa.string())
    if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
        whole = pc.match_substring_regex(text, r"^-?\d+$")
        text = pc.if_else(
            pc.equal(text, "nan"), "", pc.if_else(whole, text, pc.binary_join_element_wise(TYPED, text, ""))
        )
    return text.fill_null("")
