"""What the workbook exports share."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from plumebook.files import written_whole
from plumebook.own_files import MARK
from plumebook.warehouse import Row

Cell = float | str | None


class Book:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF2"})
        self.title = book.add_format({"bold": True})
        self.incomplete = book.add_format({"italic": True, "bg_color": "#FFF2CC"})

    def table(self, name: str, title: str, headers: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        sheet = self.book.add_worksheet(name)
        sheet.write_string(0, 0, title, self.title)
        sheet.write_row(2, 0, headers, self.heading)
        sheet.set_column(0, len(headers), 17)
        sheet.freeze_panes(3, 0)
        for index, row in enumerate(rows, 3):
            put_row(sheet, index, 0, row)


def put_row(sheet: Any, row: int, first: int, cells: Sequence[Any], style: Any = None) -> None:
    """Text is always written as text, whatever it looks like."""
    for column, cell in enumerate(cells, first):
        if isinstance(cell, str):
            sheet.write_string(row, column, cell, style)
        elif cell is not None:
            sheet.write(row, column, cell, style)


@contextlib.contextmanager
def workbook(out: Path) -> Iterator[Book]:
    with written_whole(out) as draft:
        book = xlsxwriter.Workbook(draft, {"in_memory": True})
        book.set_properties({"comments": MARK})
        yield Book(book)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error


def keys_of(cell: Cell) -> set[str]:
    return set(cell.split(",")) if isinstance(cell, str) else set()


def total(cells: Iterable[Cell]) -> Cell:
    """The sum of the numbers; or if there are none, the notation keys."""
    given = [cell for cell in cells if cell is not None]
    numbers = [cell for cell in given if not isinstance(cell, str)]
    return (
        sum(numbers) if numbers else ",".join(sorted({key for cell in given for key in str(cell).split(",")})) or None
    )


def figure(row: Row, column: str = "emissions_t", per: float = 1) -> Cell:
    return row["notation_key"] if row[column] is None else row[column] / per
