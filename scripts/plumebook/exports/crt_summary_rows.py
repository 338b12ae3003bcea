"""The rows and columns of Summary 2, which Summary 3 and Tables 7, 8 and 10 share."""

from collections.abc import Iterator
from typing import Any

from plumebook.crt_layout import BASKET_OF, BASKETS, GASES, codes_of, of_table
from plumebook.exports.figures import KT, Figures
from plumebook.exports.sheets import Cell, figure
from plumebook.project import seed

SUMMARY = next(row for row in seed("crt_tables") if row["kind"] == "summary")
COLUMNS = of_table("crt_columns", SUMMARY["table_name"])
# The column of each greenhouse gas
COLUMN_OF = BASKET_OF | {gas: gas for gas in (*GASES, *BASKETS)}


def is_memo(code: str) -> bool:
    return code.startswith(codes_of("memo"))


def is_complete_memo_item(figures: Figures, year: int, code: str, gas: str) -> bool:
    """`gas` may be CO2e, for all of them."""
    cells = (figures.cells.get((year, code, "emissions", each, "")) for each in GASES if gas in (each, "CO2e"))
    return all(cell["is_complete"] for cell in cells if cell and cell["value"] is not None)


def summary_rows(figures: Figures, is_national: bool) -> Iterator[tuple[str, str]]:
    """The code and the label of each."""
    whole = "Total (net emissions)" if is_national else "Sum of the categories below (not a national total)"
    for code in (row["code"] for row in of_table("crt_rows", SUMMARY["table_name"])):
        yield code, whole if code == "total" else figures.name(code) + " (memo item)" * is_memo(code)


def indirect(figures: Figures) -> dict[tuple[int, str], Cell]:
    """Indirect emissions in kt CO2e, by year and gas. They are reported in rows without a category."""
    rows = figures.rows("fct_reported_emissions", is_countable=False)
    return {
        (row["year"], row["gas"]): figure(row, "co2e_t", KT)
        for row in rows
        if not row["code"] and row["name"] == f"Indirect {row['gas']}"
    }


def totals_by_year(figures: Figures) -> dict[int, dict[str, Any]]:
    rows = figures.warehouse.select("fct_national_totals", pool="CO2e", **figures.chosen)
    return {row["year"]: row for row in rows}
