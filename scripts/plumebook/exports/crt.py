"""A workbook laid out like the UNFCCC's common reporting tables, for transcription."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from plumebook.crt_layout import GASES, fuel_rows, is_within, of_table
from plumebook.exports import crt_memo_tables, crt_summaries
from plumebook.exports.figures import KT, Figures
from plumebook.exports.sheets import Cell, figure, workbook
from plumebook.project import seed
from plumebook.warehouse import CAVEATS, Row, Warehouse, condition

ABOUT = [
    "This workbook is for transcription. It is not the import format of the UNFCCC's reporting tool.",
    "Columns follow the official tables. With --year the rows do too; otherwise the years are one below the other.",
    "A figure that has a part which is NE or C is named in the last column.",
    "CO2 from biomass is a memo item, and is not in the totals of its category.",
    "Recovery and capture are negative, and implied factors are before them.",
    "A parent's emissions are those of the national total. Its activity is blank where a part of it is only reported.",
]
OTHERS = ["Year", "Category", "Gas", "Emissions (kt)", "Incomplete"]
Lines = Iterator[list[Any]]


def write(warehouse: Warehouse, out: Path, chosen: Row, previous: Warehouse | None = None) -> str:
    figures = Figures(warehouse, chosen)
    where, parameters = condition(chosen)
    choices = warehouse.select("dim_inventory", inventory=chosen["inventory"])[0]
    described = (
        f"{chosen['region']}, inventory {chosen['inventory']}, edition {choices['edition']}, GWPs of {choices['gwp']}."
    )
    others = _without_a_cell(figures)
    with workbook(out) as book:
        book.table("About", "Common reporting tables: " + described, ["Notes"], ([line] for line in ABOUT))
        for table in (row for row in seed("crt_tables") if row["kind"] in ("background", "sectoral")):
            name = table["table_name"]
            fuels = ["Fuels"] if _has_fuels(name) else []
            headings = [column["heading"] for column in of_table("crt_columns", name)]
            book.table(
                name, table["title"], ["Year", "Category", *fuels, *headings, "Incomplete"], _lines(figures, table)
            )
        crt_memo_tables.write(book, figures)
        crt_summaries.write(book, figures, previous)
        if others:
            rows = (
                [
                    row["year"],
                    _name(figures, figures.codes[row["category"]]),
                    row["gas"],
                    figure(row, per=KT),
                    None if row["is_complete"] else row["gas"],
                ]
                for row in others
            )
            book.table("Other categories", "Estimates whose table this workbook does not lay out", OTHERS, rows)
        for name, title, query in (
            ("Uncertainty", "Approach 1, as IPCC vol. 1, Table 3.2", UNCERTAINTY),
            ("Key categories", "Key categories", KEY),
        ):
            cursor = warehouse.connection.execute(
                query.format(where=where, caveats=CAVEATS), parameters * query.count("{where}")
            )
            book.table(name, title, [column[0] for column in cursor.description], cursor.fetchall())
    message = f"Wrote {out}. It is for transcription, and is not the import format of the UNFCCC's tool."
    if unplaced := ", ".join(sorted({row["category"] for row in others})):
        message += f' It has no table for {unplaced}: see its sheet "Other categories".'
    return message


def _name(figures: Figures, code: str) -> str:
    return f"{code} {figures.labels[code]}"


def _has_fuels(table: str) -> bool:
    return any(row["fuels_shown"] for row in of_table("crt_rows", table))


def _without_a_cell(figures: Figures) -> list[Row]:
    """The estimates of greenhouse gases for which no background table has both a row and a column."""
    tables = [row["table_name"] for row in seed("crt_tables") if row["kind"] == "background"]
    cells = {
        (row["code"], column["gas"])
        for table in tables
        for row in of_table("crt_rows", table)
        for column in of_table("crt_columns", table)
    }
    return [
        row
        for row in figures.warehouse.select("fct_emissions", "year, category, gas", **figures.chosen)
        if row["gas"][:3] in GASES and (figures.codes[row["category"]], row["gas"][:3]) not in cells
    ]


def _shown(figures: Figures, table: Row) -> Iterator[tuple[int, Row]]:
    """Each year and row. With --year these are the official rows; otherwise, those of what we estimate."""
    filled = defaultdict(set)
    for entry in figures.rows("fct_crt_entries"):
        if entry["quantity"] in ("activity", "emissions") and entry["gas"] in (None, *GASES):
            filled[entry["year"]].add(entry["code"])
    rows = [row for row in of_table("crt_rows", table["table_name"]) if row["shown"] != "never"]
    for year, row in product(figures.years(), rows):
        code = row["code"]
        has_figure = any(is_within(each, code) for each in filled[year]) or any(
            (year, code, gas) in figures.reported for gas in GASES
        )
        if "year" in figures.chosen:
            is_shown = has_figure or row["shown"] == "always"
        elif row["fuels_shown"] and figures.is_ours(year, code):
            is_shown = has_figure and code in figures.estimated[year]
        elif row["fuels_shown"]:
            is_shown = code in filled[year]
        else:
            is_shown = any(is_within(each, table["code"]) for each in filled[year])
        if is_shown:
            yield year, row


def _lines(figures: Figures, table: Row) -> Lines:
    columns, shown = of_table("crt_columns", table["table_name"]), list(_shown(figures, table))
    for year, row in shown:
        code = row["code"]
        is_reported = not figures.is_ours(year, code) and any(
            figures.cell(year, code, "emissions", column["gas"]) is not None
            and (year, code, column["gas"]) not in figures.omitted
            for column in columns
        )
        for fuel in ["", *_fuels(figures, year, row)]:
            cells = [_cell(figures, year, code, column, fuel, is_reported) for column in columns]
            label = [fuel or "Total"] if row["fuels_shown"] else []
            yield [year, _name(figures, code), *label, *cells, figures.incomplete(year, code, fuel)]
    for block in (row for row in seed("crt_tables") if row["below"] == table["table_name"] and shown):
        yield from ([], [None, block["title"]])
        for year, column in product(sorted({year for year, _ in shown}), of_table("crt_columns", block["table_name"])):
            yield [year, column["heading"], _cell(figures, year, block["code"], column)]


def _fuels(figures: Figures, year: int, row: Row) -> list[str]:
    labels = [fuel["label"] for fuel in fuel_rows(row["code"]) if row["fuels_shown"]]
    if row["fuels_shown"] == "if_filled" and not figures.cell(year, row["code"], "activity"):
        return []
    if "year" in figures.chosen:
        return labels
    return [label for label in labels if figures.cell(year, row["code"], "activity", fuel=label) is not None]


def _cell(figures: Figures, year: int, code: str, column: Row, fuel: str = "", is_reported: bool = False) -> Cell:
    """What a reported row lacks stays blank, since it is not ours to call it NE."""
    found = figures.cell(year, code, column["quantity"], column["gas"], fuel)
    return column["if_blank"] or None if found is None and not is_reported else found


UNCERTAINTY = """
select year as "Year", category as "Category", name as "Name", gas as "Gas", base_t / 1000 as "Base year (kt CO2e)",
    amount_t / 1000 as "Year (kt CO2e)", activity_pct as "Activity uncertainty (%)", factor_pct as "Factor uncertainty (%)",
    uncertainty_pct as "Combined uncertainty (%)", null as "Trend (%)", null as "Trend uncertainty (points)"
from (from fct_national_inventory where {where} and pool = 'CO2e') as lines
left join (select inventory, region, year, base_year from fct_trend_uncertainty where approach = 1) using (inventory, region, year)
left join (select inventory, region, year as base_year, category, name, gas, is_land_use, amount_t as base_t from fct_national_inventory)
    using (inventory, region, base_year, category, name, gas, is_land_use)
union all
select year, 'Total', concat_ws('; ', 'Approach ' || approach, {caveats}), gas, estimate_t / 1000 / nullif(1 + trend_pct / 100, 0), estimate_t / 1000,
    activity_pct, factor_pct, levels.uncertainty_pct, trend_pct, trends.uncertainty_pct
from (from fct_uncertainty where {where} and category = 'total' and gas = 'CO2e') as levels
inner join (from fct_national_totals where pool = 'CO2e') as totals using (inventory, region, year)
left join fct_trend_uncertainty as trends using (inventory, region, year, approach)
order by 1 desc, 2, 3, 4
"""

KEY = """
select year as "Year", assessment as "Assessment", approach as "Approach",
    case when land_use then 'included' else 'excluded' end as "Land use", rank as "Rank", category as "Category",
    name as "Name", gas as "Gas", amount_t / 1000 as "Estimate (kt CO2e)", share as "Share", cumulative_share as "Cumulative share",
    case when not is_assessed then 'not assessed: it has no uncertainty' when not is_complete then 'incomplete' end as "Note"
from fct_key_categories where {where} and pool = 'CO2e' and aggregation = 'grouped' and (is_key or not is_assessed)
order by 1 desc, 2, 3, 4, 5, 6, 7, 8
"""
