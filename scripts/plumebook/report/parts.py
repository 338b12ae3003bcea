"""What a report is made of, and the rows that it draws on."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from markupsafe import Markup

from plumebook import contracts
from plumebook.project import seed
from plumebook.report import names
from plumebook.report.wording import Incomplete, margin_of, unit_for
from plumebook.warehouse import EVERYTHING, OUTERMOST, Row, Warehouse

MOST_ROWS = 250
YEARS = "concat_ws('-', min(year), nullif(max(year), min(year)))"

IN_SCOPE = "coalesce(inventory = getvariable('inventory'), true) and coalesce(region = getvariable('region'), true)"
LATEST_YEAR = """
select coalesce(
    max(year) filter (not is_projected), max(year), (select max(year) from {fct_national_inventory}),
    (select max(year) from {fct_reference_approach}), (select max(year) from {fct_bunkers})
) as year
from {fct_emissions}
"""
# Reported lines keep the codes of their own scheme.
LINE_LABELS = """
select category, label from dim_category
where category_key in (select category_key from {fct_national_inventory} where pool = 'CO2e')
"""


@dataclass
class Table:
    caption: str
    rows: list[Row]
    more: int = 0
    # On a screen it opens with a click. It always prints.
    is_folded: bool = False
    # The positions of the rows that are sums
    sums: set[int] = field(default_factory=set)

    def has_incomplete(self) -> bool:
        return any(isinstance(cell, Incomplete) for row in self.rows for cell in row.values())

    def number_columns(self) -> set[str]:
        return {column for column in self.rows[0] if self.is_number(column)}

    def is_number(self, column: str) -> bool:
        return any(isinstance(row[column], int | float) for row in self.rows)


@dataclass
class Card:
    """One of the few figures that the report opens with."""

    label: str
    value: str
    unit: str = ""
    note: str = ""
    warning: str = ""


@dataclass
class Section:
    title: str
    text: str
    figures: list[tuple[str, Markup]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    points: list[str] = field(default_factory=list)
    parts: list["Section"] = field(default_factory=list)
    # These two come before the text.
    cards: list[Card] = field(default_factory=list)
    wide_figures: list[tuple[str, Markup]] = field(default_factory=list)
    # Paragraphs under their headings, after the figures
    passages: dict[str, list[str]] = field(default_factory=dict)


def table(caption: str, rows: list[Row], most: int = MOST_ROWS, is_folded: bool = False) -> list[Table]:
    """Without the columns that are empty."""
    columns = [name for name in (rows[0] if rows else ()) if any(row[name] not in (None, "") for row in rows)]
    shown = [{name: row[name] for name in columns} for row in rows[:most]]
    return [Table(caption, shown, max(len(rows) - most, 0), is_folded)] if rows else []


def by(rows: list[Row], key: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return groups


class Scope:
    """Queries name a mart in braces, such as {fct_emissions}, to get its rows for the chosen inventory and region."""

    def __init__(self, warehouse: Warehouse, inventory: str, region: str | None, year: int | None) -> None:
        self.warehouse, self.inventory = warehouse, inventory
        regions = f"select distinct region from {EVERYTHING} where inventory = ?"
        self.regions = [region] if region else warehouse.column(regions, [inventory])
        self.region = self.regions[0] if len(self.regions) == 1 else None
        warehouse.connection.execute("set variable inventory = ?", [inventory])
        warehouse.connection.execute("set variable region = ?::varchar", [self.region])
        self.year = year or self.rows(LATEST_YEAR)[0]["year"]
        categories = [*seed("category_trees"), *warehouse.select("dim_category")]
        self.labels = {row["category"]: row["label"] for row in categories if row["nfr_code"]}
        self.labels |= {row["category"]: row["label"] for row in categories if row["crt_code"]}
        self.choices = warehouse.select("dim_inventory", inventory=inventory)[0]
        # By pool, as totals.py reads them
        self.totals: dict[str, Any] = {}

    def rows(self, query: str) -> list[Row]:
        scoped = {name: f"(from {name} where {IN_SCOPE})" for name in contracts.marts()}
        summable = scoped["fct_emissions"] if self.region else f"(from {OUTERMOST} where {IN_SCOPE})"
        return self.warehouse.rows(query.format_map(scoped | {"summable": summable}))

    def label(self, category: str) -> str:
        return f"{category} {self.labels.get(category, '')}".strip()

    def source(self, source: str | None) -> str:
        return self._sources.get(source) or names.plain(source)

    @cached_property
    def _sources(self) -> dict[str | None, str]:
        return {row["source"]: row["label"] for row in self.warehouse.select("dim_source")}

    def named(self, rows: list[Row]) -> list[Row]:
        """Adds its label to each row's Category, and blanks a Name that would repeat it."""
        labels = self.labels | {row["category"]: row["label"] for row in self.rows(LINE_LABELS)}
        named = []
        for row in rows:
            label = labels.get(row["Category"], "")
            name = None if row["Name"] == label else names.fuel_group(row["Name"])
            named.append(row | {"Category": f"{row['Category']} {label}".strip(), "Name": name})
        return named


def emission_rows(scope: Scope, estimates: list[Row]) -> list[Row]:
    """A table's row for each category and gas: its mass in a unit of its own, its CO2e and its interval."""
    co2e = unit_for([row["co2e_t"] for row in estimates], "CO2e")
    rows = []
    for row in estimates:
        unit, has_mass = unit_for([row["emissions_t"]]), row["emissions_t"] is not None
        rows.append(
            {
                "Category": scope.label(row["category"]),
                "Gas": names.gas(row["gas"]),
                "Year": str(row["year"]),
                "Emissions": unit.of(row["emissions_t"], row["is_complete"]) if has_mass else row["notation_key"],
                "Unit": unit.name if has_mass else None,
                co2e.name: co2e.of(row["co2e_t"], row["is_complete"]),
                "± %": margin_of(row, "emissions_t"),
            }
        )
    return rows
