"""The sectoral and the background tables of the CRT's workbook."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from plumebook.crt_layout import GASES, fuel_rows, is_within, of_table
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Book, Cell
from plumebook.project import seed
from plumebook.warehouse import Row


def write(book: Book, figures: Figures) -> None:
    for table in (row for row in seed("crt_tables") if row["kind"] in ("background", "sectoral")):
        name = table["table_name"]
        filled = {(row["quantity"], row["gas"] or "") for row in figures.all_cells if row["table_name"] == name}
        columns = [
            column
            for column in of_table("crt_columns", name)
            if column["only_if_filled"] == "false" or (column["quantity"], column["gas"]) in filled
        ]
        fuels = ["Fuels"] * any(row["fuels_shown"] for row in of_table("crt_rows", name))
        headings = ["Year", "Category", *fuels, *(column["heading"] for column in columns), "Incomplete"]
        book.table(name, table["title"], headings, _lines(figures, table, columns))


def _has_official_rows(figures: Figures, year: int) -> bool:
    """Otherwise a table has only the rows of what we estimate."""
    return "year" in figures.chosen or year in figures.years_with_details


def _shown(figures: Figures, table: Row) -> Iterator[tuple[int, Row]]:
    entered = figures.entered
    for year, row in product(figures.years(), of_table("crt_rows", table["table_name"])):
        code, filled = row["code"], figures.filled[year, table["table_name"]]
        has_figure = any(is_within(each, code) for each in entered[year]) or any(
            (year, code, gas) in figures.reported for gas in GASES
        )
        if _has_official_rows(figures, year):
            is_shown = has_figure or row["shown"] == "always" or code in filled
        elif row["fuels_shown"] and figures.is_ours(year, code):
            is_shown = has_figure and code in figures.estimated[year]
        elif row["fuels_shown"]:
            is_shown = code in entered[year]
        elif table["kind"] == "sectoral":
            is_shown = bool(filled)
        else:
            is_shown = row["shown"] == "always" and any(is_within(each, table["code"]) for each in entered[year])
        if is_shown:
            yield year, row


def _lines(figures: Figures, table: Row, columns: list[Row]) -> Iterator[list[Any]]:
    shown = list(_shown(figures, table))
    for year, row in shown:
        is_reported = not figures.is_ours(year, row["code"]) and any(
            figures.cell(year, row["code"], "emissions", column["gas"]) is not None
            and (year, row["code"], column["gas"]) not in figures.omitted
            for column in columns
        )
        for code in (row["code"], *figures.own_rows(year, table["table_name"], row["code"])):
            for fuel in ["", *_fuels(figures, year, row, code)]:
                cells = [_cell(figures, year, code, each, fuel, is_reported or code != row["code"]) for each in columns]
                label = [fuel or "Total"] if row["fuels_shown"] else []
                yield [year, figures.name(code), *label, *cells, figures.incomplete(year, code, fuel)]
    for block in (row for row in seed("crt_tables") if row["below"] == table["table_name"] and shown):
        yield from ([], [None, block["title"]])
        for year, column in product(sorted({year for year, _ in shown}), of_table("crt_columns", block["table_name"])):
            yield [year, column["heading"], _cell(figures, year, block["code"], column)]


def _fuels(figures: Figures, year: int, row: Row, code: str) -> list[str]:
    labels = [fuel["label"] for fuel in fuel_rows(row["code"]) if row["fuels_shown"]]
    filled = [
        label
        for label in labels
        if any(
            figures.cell(year, code, *column, label) is not None for column in (("activity", ""), ("emissions", "CO2"))
        )
    ]
    has_all = row["fuels_shown"] == "always" or isinstance(figures.cell(year, code, "activity"), float)
    return labels if has_all and code == row["code"] and _has_official_rows(figures, year) else filled


def _cell(figures: Figures, year: int, code: str, column: Row, fuel: str = "", is_reported: bool = False) -> Cell:
    """What a reported row lacks stays blank, since it is not ours to call it NE."""
    found = figures.cell(year, code, column["quantity"], column["gas"], fuel)
    return column["if_blank"] or None if found is None and not is_reported else found
