"""Summary 3 of the common reporting tables: the methods and the kinds of emission factor."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from plumebook.exports.crt_summary_rows import COLUMNS, is_memo, summary_rows, totals_by_year
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Book

GASES = [column["gas"] for column in COLUMNS if column["gas"] != "CO2e"]
PARTS = {"method": "method applied", "factor_source": "emission factor"}
SOURCES = {"stated": "reported_methods", "calculated": "the calculation"}


def write(book: Book, figures: Figures) -> None:
    headings = [f"{gas}: {part}" for gas, part in product(GASES, PARTS.values())]
    headings = ["Year", "Category", *headings, "Taken from", "Still to state in reported_methods"]
    book.table("Summary3", "Summary 3: methods and emission factors used", headings, _lines(figures))


def _lines(figures: Figures) -> Iterator[list[Any]]:
    methods = {(row["year"], row["code"], row["gas"]): row for row in figures.rows("fct_methods")}
    rows = [(code, name) for code, name in summary_rows(figures, True) if code != "total" and not is_memo(code)]
    for year, (code, name) in product(totals_by_year(figures), rows):
        found = {gas: methods.get((year, code, gas), {}) for gas in GASES}
        origins = {row["taken_from"] for row in found.values() if row and (row["method"] or row["factor_source"])}
        lacking = [
            gas
            for gas, row in found.items()
            if isinstance(amount := figures.cell(year, code, "co2e", gas), float)
            and amount
            and row.get("method") in (None, "NA")
        ]
        yield [
            year,
            name,
            *(found[gas].get(part) for gas, part in product(GASES, PARTS)),
            " and ".join(words for origin, words in SOURCES.items() if origins & {origin, "both"}) or None,
            ", ".join(lacking) or None,
        ]
