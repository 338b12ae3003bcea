"""Table 7 of the common reporting tables: which of its rows are key categories, by Approach 1."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from plumebook.crt_layout import fuel_rows, is_within
from plumebook.exports.crt_summary_rows import COLUMN_OF, totals_by_year
from plumebook.exports.figures import Figures
from plumebook.exports.sheets import Book
from plumebook.project import seed
from plumebook.warehouse import Row

HEADINGS = [
    "Year",
    "Key categories of emissions and removals",
    "Gas",
    "L (level)",
    "T (trend)",
    "Key category excluding LULUCF",
    "Key category including LULUCF",
    "Note",
]
ALL_FLUORINATED = next(row["fluorinated_gas"] for row in seed("fluorinated_gases") if not row["basket"])
FLUORINATED = {row["fluorinated_gas"] for row in seed("fluorinated_gases")}
FUEL_LABELS = {row["ipcc_group"]: row["label"] for row in fuel_rows("")}
GROUPS = {row["category"]: row for row in seed("key_category_groups")}
# The official rows in their order, by code, group of fuels or other name, and gas: whether we assess each
ROWS = {
    (row["code"], row["fuel_group"] or row["not_assessed"], gas): not row["not_assessed"]
    for row in seed("crt_key_rows")
    for gas in row["gases"].split("|")
}
Place = tuple[str, str, str]


def write(book: Book, figures: Figures) -> None:
    (choices,) = figures.warehouse.select("dim_inventory", inventory=figures.chosen["inventory"])
    threshold = choices["key_category_threshold"]
    title = f"Table 7: key categories by Approach 1, with a threshold of {100 * threshold:g} %"
    book.table("Table7", title, HEADINGS, _lines(figures))


def _place(row: Row, codes: dict[str, str]) -> Place:
    """A row that is assessed more finely or more coarsely than the official ones has a place of its own."""
    code = codes.get(row["category"]) or str(row["category"])
    name = "" if row["name"] == GROUPS.get(row["category"], {}).get("name") else row["name"] or ""
    gases = (COLUMN_OF.get(row["gas"]), ALL_FLUORINATED if row["gas"] in FLUORINATED else None)
    return next(((code, name, gas) for gas in gases if gas and (code, name, gas) in ROWS), (code, name, row["gas"]))


def _lines(figures: Figures) -> Iterator[list[Any]]:
    codes = {row["category"]: row["code"] for row in figures.rows("fct_category_totals")}
    codes |= {category: group["crt_code"] for category, group in GROUPS.items()}
    assessed: dict[int, dict[Place, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in figures.rows("fct_key_categories", pool="CO2e", aggregation="grouped", approach=1):
        assessed[row["year"]][_place(row, codes)].append(row)
    for year, totals in totals_by_year(figures).items():
        found = assessed[year]
        if not found:
            yield [year, None, None, None, None, None, None, "The year lacks a sector, and is not assessed."]
            continue
        others = sorted(place for place, rows in found.items() if place not in ROWS and any(_are_key(rows)))
        for place in (*ROWS, *others):
            code, name, gas = place
            marks = ["X" if is_key else None for is_key in _are_key(found.get(place, []))]
            yield [
                year,
                f"{figures.name(code)} - {FUEL_LABELS.get(name, name)}".removesuffix(" - "),
                f"Aggregate {gas}" if gas == ALL_FLUORINATED else gas,
                *marks,
                _note(place, others),
            ]
        remarks = [
            "The trend is not assessed: there is no earlier year with all its sectors."
            * all(row["assessment"] == "level" for rows in found.values() for row in rows),
            "The sum that is assessed is not a national total." * (not totals["is_national"]),
            "The total that is assessed is incomplete." * (not totals["is_complete"]),
        ]
        yield from ([year, None, None, None, None, None, None, remark] for remark in remarks if remark)


def _are_key(rows: list[Row]) -> list[bool]:
    key = [row for row in rows if row["is_key"]]
    return [
        *(any(row["assessment"] == assessment for row in key) for assessment in ("level", "trend")),
        *(any(row["land_use"] == land_use for row in key) for land_use in (False, True)),
    ]


def _note(place: Place, others: list[Place]) -> str | None:
    if place not in ROWS:
        return "Not an official row: the inputs divide this category in another way."
    if not ROWS[place]:
        return "Not assessed apart."
    code, _, gas = place
    is_elsewhere = any(
        gas in (other_gas, COLUMN_OF.get(other_gas)) and is_within(code, other) for other, _, other_gas in others
    )
    return "It may be part of a key category at the foot of this table." if is_elsewhere else None
