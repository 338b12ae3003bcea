"""The form as a workbook: a sheet for each table, with a row for each figure. reader/forms.py reads it back."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from plumebook.exports.sheets import Book, put_row, workbook
from plumebook.project import seed
from plumebook.reader.codes import published
from plumebook.reader.forms import OWED
from plumebook.reader.schema import Column
from plumebook.request.owed import YEARS_SHOWN, Figure
from plumebook.warehouse import Row, Warehouse

# Columns of these kinds hold figures or remarks of one year, and are not taken over.
OF_ONE_YEAR = ("year", "value", "share", "amount", "bound")
MOST_YEARS = 6
HINT = "A number in the unit of its row, or a key: NO, NA, IE, NE or C. A cell that is left blank is still owed."


class Labels:
    def __init__(self, warehouse: Warehouse) -> None:
        self.codes = {(name, row["code"]): row.get("label") for name, rows in published().items() for row in rows}
        self.categories = {(row["scheme"], row["category"]): row["label"] for row in seed("category_trees")}
        self.pollutants = set(warehouse.column("select distinct pool from fct_national_totals")) - {"CO2e"}

    def of(self, row: Row, columns: list[Column]) -> str:
        labels = []
        for column in (column for column in columns if row.get(column.name)):
            if column.kind == "category_code":
                schemes = [row["scheme"]] if row.get("scheme") else ["crt", "nfr"]
                code = row[column.name].replace(".", "")
                found = [self.categories.get((scheme, code)) for scheme in schemes]
                labels += [label for label in (reversed(found) if row["gas"] in self.pollutants else found) if label][
                    :1
                ]
            elif column.name not in ("gas", "gwp", "scheme", "basis", "inventory"):
                labels += [label for name in column.codes if (label := self.codes.get((name, row[column.name])))][:1]
        return "; ".join(labels)


def write(figures: list[Figure], year: int, out: Path, labels: Labels) -> dict[str, int]:
    """Returns how many figures each sheet has."""
    tables = defaultdict(list)
    for figure in figures:
        tables[figure.table.name].append(figure)
    with workbook(out) as book:
        for of_table in tables.values():
            _write_sheet(book, of_table, year, labels)
    return {name: len(of_table) for name, of_table in tables.items()}


def _write_sheet(book: Book, figures: list[Figure], year: int, labels: Labels) -> None:
    table, rows = figures[0].table, [_model(figure) for figure in figures]
    columns = [
        column
        for column in table.columns.values()
        if column.kind not in OF_ONE_YEAR and column.name not in ("note", "reference")
        if column.need or any(row.get(column.name) is not None for row in rows)
    ]
    keys, units = ([column for column in columns if (column.kind == "unit") == is_unit] for is_unit in (False, True))
    ends = [end for end in ("low", "high") if any(_end(row, end) for row in rows)]
    earlier = _years_shown(figures, year)
    header = [*(column.header for column in keys), "label", *ends, *(column.header for column in units)]
    header += [*(f"was {each}" for each in earlier), str(year)]
    sheet = book.book.add_worksheet(table.name)
    put_row(sheet, 0, 0, header, book.heading)
    for index, (figure, row) in enumerate(zip(figures, rows, strict=True), 1):
        cells = [*(_cell(row.get(column.name)) for column in keys), labels.of(row, keys) or None]
        cells += [*(_end(row, end) for end in ends), *(row.get(column.name) for column in units)]
        put_row(sheet, index, 0, [*cells, *(_was(figure, each, row) for each in earlier)])
        sheet.write_blank(index, len(header) - 1, None, book.incomplete)
    sheet.autofit()
    sheet.set_column(len(header) - len(earlier) - 1, len(header) - 1, 14)
    sheet.freeze_panes(1, 0)
    sheet.data_validation(1, len(header) - 1, len(rows), len(header) - 1, {"validate": "any", "input_message": HINT})


def _years_shown(figures: list[Figure], year: int) -> list[int]:
    """The latest years, and the last of each series that ended before them."""
    of_each = [[row["year"] for row in figure.rows if row["year"] < year] for figure in figures]
    latest = sorted({each for years in of_each for each in years})[-YEARS_SHOWN:]
    return sorted({*latest, *(years[-1] for years in of_each if years)})[-MOST_YEARS:]


def _model(figure: Figure) -> Row:
    """The row whose cells the new year takes: the last with a number, since a key needs no unit."""
    return next((row for row in reversed(figure.rows) if row["value"] is not None), figure.rows[-1])


def _cell(value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _end(row: Row, end: str) -> str | None:
    """A range goes on, in per cent of the value."""
    if row.get(end) is None or not row["value"]:
        return None
    distance = 100 * abs((row[end] - row["value"]) / row["value"])
    return f"{'-' if end == 'low' else '+'}{distance:.4f}".rstrip("0").rstrip(".") + " %"


def _was(figure: Figure, year: int, model: Row) -> float | str | None:
    for row in (row for row in figure.rows if row["year"] == year):
        if row["value"] is None:
            return None if row.get("reference") == OWED or row.get("is_blank") else row["notation_key"]
        return row["value"] if row.get("unit") == model.get("unit") else f"{row['value']:g} {row['unit'] or ''}"
    return None
