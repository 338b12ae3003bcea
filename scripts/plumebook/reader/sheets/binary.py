"""Excel's binary formats, XLS and XLSB."""

import io
from collections.abc import Iterator
from itertools import pairwise

import xlrd
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from plumebook.reader.grid import number_text
from plumebook.reader.sheets import Sheet, formatted, raised


def xls_sheets(content: bytes) -> Iterator[Sheet]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for source in book.sheets():
        sheet = Sheet(source.name, source.visibility != 0)
        for row in range(source.nrows):
            for column, cell in enumerate(source.row(row)):
                text = str(cell.value)
                if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
                    text = formatted(cell.value, code or "", bool(book.datemode))
                elif cell.ctype == xlrd.XL_CELL_ERROR:
                    text = xlrd.error_text_from_code[cell.value]
                elif runs := source.rich_text_runlist_map.get((row, column)):
                    text = text[: runs[0][0]] + "".join(
                        raised(text[start:end]) if book.font_list[font].escapement == 1 else text[start:end]
                        for (start, font), (end, _) in pairwise([*runs, (len(text), 0)])
                    )
                if text:
                    sheet.put(row, column, text)
        sheet.merged = [(top, left, below - 1, beyond - 1) for top, below, left, beyond in source.merged_cells]
        sheet.hidden_rows = [range(row, row + 1) for row, info in source.rowinfo_map.items() if info.hidden]
        sheet.hidden_columns = [range(at, at + 1) for at, info in source.colinfo_map.items() if info.hidden]
        yield sheet


def xlsb_sheets(content: bytes) -> Iterator[Sheet]:
    """The values alone: no library gives the formats of an XLSB file."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for meta in book.sheets_metadata:
        sheet = Sheet(meta.name, meta.visible != SheetVisibleEnum.Visible)
        for row, cells in enumerate(book.get_sheet_by_name(meta.name).to_python(skip_empty_area=False)):
            for column, cell in enumerate(cells):
                if cell != "":
                    sheet.put(row, column, number_text(cell) if isinstance(cell, int | float) else str(cell))
        yield sheet
