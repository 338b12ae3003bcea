"""The reporting tables that lie outside the national total: the reference approach, and international bunkers."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from plumebook.crt_layout import fuel_rows, of_table
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Book, figure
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
    columns = of_table("crt_columns", table["table_name"])
    codes = [row["code"] for row in of_table("crt_rows", table["table_name"])]
    for year, code in product(figures.years(), codes):
        labels = seed("crt_supply_rows") if table["kind"] == "supply" else fuel_rows(code)
        for fuel in ["", *(row["label"] for row in labels)]:
            cells = [figures.cells.get((year, code, column["quantity"], column["gas"], fuel)) for column in columns]
            if any(cells):
                yield [
                    year,
                    f"{code} {figures.labels.get(code, '')}".strip(),
                    fuel or "Total",
                    *(figure(cell, "value") if cell else None for cell in cells),
                    None if all(cell["is_complete"] for cell in cells if cell) else "yes",
                ]
