"""The reporting tables that lie outside the national total: the reference approach, and international bunkers."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from plumebook.crt_layout import fuel_rows, of_table
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Book, Cell, figure
from plumebook.project import seed
from plumebook.warehouse import Row


def write(book: Book, figures: Figures) -> None:
    """A sheet for each of them that has a figure."""
    for table in (row for row in seed("crt_tables") if row["kind"] in ("supply", "memo")):
        name = table["table_name"]
        if lines := list(_lines(figures, table)):
            headings = [column["heading"] for column in of_table("crt_columns", name)]
            book.table(name, table["title"], ["Year", "Category", "Fuels", *headings, "Incomplete"], lines)


def _lines(figures: Figures, table: Row) -> Iterator[list[Any]]:
    name = table["table_name"]
    columns = of_table("crt_columns", name)
    for year, official in product(figures.years(), (row["code"] for row in of_table("crt_rows", name))):
        labels = seed("crt_supply_rows") if table["kind"] == "supply" else fuel_rows(official)
        for code, row in product((official, *figures.own_rows(year, name, official)), ({"label": ""}, *labels)):
            fuel = row["label"]
            cells = [figures.cells.get((year, code, column["quantity"], column["gas"], fuel)) for column in columns]
            is_of_a_fuel = bool(fuel) and row.get("holds") != "all"
            if any(cells):
                yield [
                    year,
                    figures.name(code),
                    fuel or "Total",
                    *(
                        figure(cell, "value") if cell else _constant(column["if_blank"]) if is_of_a_fuel else None
                        for cell, column in zip(cells, columns, strict=True)
                    ),
                    None if all(cell["is_complete"] for cell in cells if cell) else "yes",
                ]


def _constant(text: str) -> Cell:
    """Every supply is in TJ on the net basis, so its unit and its conversion are the same in each row."""
    return float(text) if text.isdigit() else text or None
