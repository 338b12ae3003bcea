"""Workbooks (.xlsx, .xlsm, .xls, .ods) and Parquet files."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from plumebook.reader import limits
from plumebook.reader.grid import TYPED, Grid, number_text
from plumebook.reader.limits import Unreadable

NO_RESULT = "(a formula that was never calculated)"
Cells = dict[tuple[str, int, int], str]


def read_workbook(path: Path, file: str) -> Iterator[Grid]:
    try:
        special = _special_cells(path) if zipfile.is_zipfile(path) else {}
        with path.open("rb") as handle:
            book = CalamineWorkbook.from_filelike(handle)
        for meta in book.sheets_metadata:
            if meta.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = book.get_sheet_by_name(meta.name)
            last_row, last_column = sheet.end or (0, 0)
            limits.enforce((last_row + 1) * (last_column + 1), limits.WORKBOOK_CELLS, "cells in a sheet")
            rows = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            for (name, row, column), text in special.items():
                if name == meta.name:
                    rows.extend([] for _ in range(row + 1 - len(rows)))
                    rows[row].extend([""] * (column + 1 - len(rows[row])))
                    rows[row][column] = text
            _unmerge(rows, sheet.merged_cell_ranges or [])
            grid = Grid.from_rows(f"{file} [{meta.name}]", meta.name, rows, range(1, len(rows) + 1))
            grid.is_sheet, grid.is_hidden = True, meta.visible != SheetVisibleEnum.Visible
            yield grid
    except (Unreadable, OSError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # A damaged file can make the Rust library panic, which is no Exception.
        raise Unreadable("it is damaged, protected by a password or not a workbook. Save it again as XLSX.") from error


def _text(cell: Any) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, int | float):
        return number_text(cell)
    return cell.isoformat()[:10] if isinstance(cell, date) else str(cell)


def _unmerge(rows: list[list[str]], ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """Repeats a merged cell downwards; sideways too if it is a figure under several years, but not a title."""
    for (top, left), (bottom, right) in ranges:
        if top < len(rows) and left < len(rows[top]):
            text = rows[top][left]
            is_figure = left > 0 and re.fullmatch(rf"{TYPED}.*|-?\d+|NO|NE|NA|IE|C", text)
            for row in rows[top : bottom + 1]:
                for column in range(left, min(right if is_figure else left, len(row) - 1) + 1):
                    row[column] = text


def _special_cells(path: Path) -> Cells:
    """Percentages, error values and formulas without a result, which the fast reader gives as numbers or blanks."""
    suspect = False
    with zipfile.ZipFile(path) as archive:
        limits.enforce(sum(item.file_size for item in archive.infolist()), limits.UNPACKED_BYTES, "bytes unpacked")
        for name in archive.namelist():
            if name == "content.xml":
                _check_repeats(archive.read(name))
            elif name == "xl/styles.xml":
                suspect |= bool(re.search(rb'<xf [^>]*numFmtId="(9|10)"|formatCode="[^"]*%', archive.read(name)))
            elif name.startswith("xl/worksheets/") and name.endswith(".xml"):
                xml = archive.read(name)
                _check_extent(xml)
                suspect |= bool(re.search(rb't="e"|(</f>|<f[^>]*/>)(<v ?/>|<v></v>)?</c>', xml))
    if not suspect:
        return {}
    import openpyxl

    cells: Cells = {}
    with path.open("rb") as first, path.open("rb") as second, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values = openpyxl.load_workbook(first, read_only=True, data_only=True)
        formulas = openpyxl.load_workbook(second, read_only=True)
        for sheet in values.worksheets:
            sheet.reset_dimensions()
            formulas[sheet.title].reset_dimensions()
            for row, formula_row in zip(sheet.iter_rows(), formulas[sheet.title].iter_rows(), strict=True):
                for cell, formula in zip(row, formula_row, strict=True):
                    if cell.data_type == "e":
                        text = str(cell.value)
                    elif cell.value is None and formula.data_type == "f" and cell.data_type != "str":
                        text = NO_RESULT
                    elif isinstance(cell.value, int | float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
                        text = number_text(float(f"{cell.value * 100:.15g}")) + "%"
                    else:
                        continue
                    cells[sheet.title, cell.row - 1, cell.column - 1] = text
    return cells


def _check_extent(xml: bytes) -> None:
    """One stray cell far down and to the right would make the library allocate the whole rectangle."""
    height = width = 0
    for match in re.finditer(rb'<c r="([A-Z]+)(\d+)"[^>]*[^/]>|<c r="([A-Z]+)(\d+)">', xml):
        letters = match[1] or match[3]
        height = int(match[2] or match[4])
        if len(letters) > 1 or width < 26:
            width = max(width, sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))))
    limits.enforce(width, limits.COLUMNS, "columns")
    limits.enforce(height * width, limits.WORKBOOK_CELLS, "cells in a sheet")


def _check_repeats(xml: bytes) -> None:
    """An .ods file can say in a few bytes that a filled row or cell repeats a million times."""
    cells = 0
    for row in xml.split(b"<table:table-row")[1:]:
        rows = re.match(rb'[^>]*number-rows-repeated="(\d+)"', row)
        for cell in re.findall(rb"<table:table-cell[^>]*value-type[^>]*>", row):
            columns = re.search(rb'number-columns-repeated="(\d+)"', cell)
            cells += (int(rows[1]) if rows else 1) * (int(columns[1]) if columns else 1)
    limits.enforce(cells, limits.WORKBOOK_CELLS, "cells in a sheet")


def read_parquet(path: Path, file: str) -> Grid:
    from pyarrow import parquet

    try:
        source = parquet.ParquetFile(path)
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
