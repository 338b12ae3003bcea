"""Gives the lines their addresses, and writes them."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from plumebook.exports.sheets import Book, put_row
from plumebook.exports.workbook.cells import CONSTANT, GWP, Cell, Column, Line, Part, Run, Sheet, Span
from plumebook.years import spans

HEADERS = {"": 70, "Unit": 13, "Equation or kind": 19, "Source or note": 44}
HEADER_ROW = 2
# For each kind of value: its name, what it is, and how it looks.
KINDS: dict[str, tuple[str, str, dict[str, object]]] = {
    "input": ("input", "A figure of the input files.", {"font_color": "#0000C0"}),
    "default": ("default", "A published factor.", {"font_color": "#7030A0"}),
    "filled": (
        "fixed (filled)",
        "The build filled this year from others. It does not follow when they change here.",
        {"italic": True, "bg_color": "#E7E6E6"},
    ),
    "derived": (
        "fixed (derived)",
        "The build worked it out in SQL. It does not follow when its inputs change here.",
        {"italic": True, "bg_color": "#FCE4D6"},
    ),
    "link": ("link", "The same figure as in the cell that it refers to. Change it there.", {"font_color": "#00703C"}),
    "formula": ("formula", "A term is the product of its factors and its constant: the sign and unit conversions.", {}),
    "incomplete": ("incomplete", "A total that lacks a part.", {"bold": True, "italic": True, "bg_color": "#FFF2CC"}),
}
OTHER_STYLES: dict[str, dict[str, object]] = {"total": {"bold": True}, "constant": {}, "key": {}}


def sections(sheet: Sheet) -> list[tuple[str, list[Line]]]:
    named = {
        "Totals": sheet.totals,
        "Inputs and factors": sheet.inputs,
        "Running stocks": sheet.stocks,
        "Terms": sheet.terms,
    }
    return [(name, lines) for name, lines in named.items() if lines]


class Writer:
    def __init__(self, book: Book, sheets: list[Sheet]) -> None:
        self.book = book
        styles = {kind: style for kind, (_, _, style) in KINDS.items()} | OTHER_STYLES
        self.styles = {kind: book.book.add_format(style | {"align": "right"}) for kind, style in styles.items()}
        self.section = book.book.add_format({"bold": True, "bottom": 1})
        self.rows: dict[Line, int] = {}
        self.columns: dict[Sheet, dict[Column, int]] = {}
        for sheet in sheets:
            row = HEADER_ROW + 1
            for _, lines in sections(sheet):
                self.rows |= {line: at for at, line in enumerate(lines, row + 1)}
                row += len(lines) + 2
            used = {column for _, lines in sections(sheet) for line in lines for column in line.cells}
            columns = [name for name in (CONSTANT, GWP) if name in used] + sorted(used - {CONSTANT, GWP})
            self.columns[sheet] = {column: at for at, column in enumerate(columns, len(HEADERS))}

    def write(self, sheet: Sheet) -> Any:
        page = self.book.book.add_worksheet(sheet.name)
        columns = self.columns[sheet]
        page.write_string(0, 0, sheet.title, self.book.title)
        put_row(page, HEADER_ROW, 0, [*HEADERS, *columns], self.book.heading)
        for index, width in enumerate(HEADERS.values()):
            page.set_column(index, index, width)
        page.set_column(len(HEADERS), len(HEADERS) + len(columns), 13)
        page.freeze_panes(HEADER_ROW + 1, 1)
        for name, lines in sections(sheet):
            page.set_row(self.rows[lines[0]] - 1, None, self.section)
            page.write_string(self.rows[lines[0]] - 1, 0, name, self.section)
            for line in lines:
                self._line(page, line, columns)
        return page

    def _line(self, page: Any, line: Line, columns: dict[Column, int]) -> None:
        row = self.rows[line]
        put_row(
            page, row, 0, [line.label, line.unit, line.equation or _kinds(line), line.note or _source(line) or None]
        )
        for column, cell in line.cells.items():
            style = self.styles.get(cell.kind, self.styles["derived"])
            if cell.formula:
                formula = cell.formula.format(*(self._address(part, line.sheet) for part in cell.parts))
                page.write_formula(row, columns[column], f"={formula}", style, cell.value)
            else:
                put_row(page, row, columns[column], [cell.value], style)

    def _address(self, part: Part, seen_from: Sheet) -> str:
        if isinstance(part, Span):
            first, last = (self._at(part.lines[end], part.column) for end in (0, -1))
            return f"{first}:{last}"
        if isinstance(part, Run):
            return f"SUM({self._address(part.first, seen_from)}:{self._address(part.last, seen_from)})"
        address = self._at(part.line, part.column)
        return address if part.line.sheet is seen_from else f"'{part.line.sheet.name}'!{address}"

    def _at(self, line: Line, column: Column) -> str:
        letters = xl_col_to_name(self.columns[line.sheet][column], col_abs=isinstance(column, str))
        return f"{letters}{self.rows[line] + 1}"

    def legend(self, page: Any, row: int) -> None:
        for at, (kind, (name, meaning, _)) in enumerate(KINDS.items(), row):
            page.write_string(at, 0, name, self.styles[kind])
            page.write_string(at, 1, meaning)

    def sources(self, sheets: list[Sheet]) -> None:
        rows = [
            [sheet.name, self.rows[line] + 1, line.label, years, _kind(kind), reference]
            for sheet in sheets
            for line in sheet.inputs
            for years, kind, reference in _references(line)
        ]
        self.book.table(
            "Sources", "Where each value comes from", ["Sheet", "Row", "Label", "Years", "Kind", "Source"], rows
        )
        page = self.book.book.get_worksheet_by_name("Sources")
        for column, width in ((1, 7), (2, 62), (5, 120)):
            page.set_column(column, column, width)
        page.autofilter(2, 0, 2 + len(rows), 5)


def _kind(kind: str) -> str:
    return KINDS.get(kind, KINDS["derived"])[0]


def _kinds(line: Line) -> str:
    return ", ".join(sorted({_kind(cell.kind) for cell in line.cells.values() if cell.kind != "key"}))


def _references(line: Line) -> Iterator[tuple[str, str, str]]:
    """The years, kind and reference of each run of values that have the same."""
    values = [cell for cell in line.cells.values() if not cell.formula and cell.kind != "key"]
    values.sort(key=lambda cell: str(cell.column))
    for (kind, reference), run in groupby(values, lambda cell: (cell.kind, cell.reference)):
        yield spans(cell.column for cell in run if isinstance(cell.column, int)) or "all", kind, reference


def _source(line: Line) -> str:
    """The reference of the latest figure that was given, and where to find the others."""
    if line.equation:
        return ""
    found = list(_references(line))
    if len({reference for _, _, reference in found}) > 1:
        years, _, reference = ([each for each in found if each[1] == "input"] or found)[-1]
        return f"{years}: {reference}. Other years: see the sheet Sources"
    if found:
        return found[0][2]
    homes = [
        part for cell in line.cells.values() if cell.kind == "link" for part in cell.parts if isinstance(part, Cell)
    ]
    return f"As on the sheet {homes[-1].line.sheet.name}. {_source(homes[-1].line)}" if homes else ""
