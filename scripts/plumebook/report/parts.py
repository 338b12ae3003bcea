"""What a report is made of, and the rows that it draws on."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from plumebook.project import seed
from plumebook.warehouse import EVERYTHING, OUTERMOST, Row, Warehouse

MOST_ROWS = 250
YEARS = "concat_ws('-', min(year), nullif(max(year), min(year)))"


@dataclass
class Table:
    caption: str
    rows: list[Row]
    more: int = 0

    def is_number(self, column: str) -> bool:
        return any(isinstance(row[column], int | float) for row in self.rows)


@dataclass
class Section:
    title: str
    text: str
    figures: list[tuple[str, Markup]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    points: list[str] = field(default_factory=list)
    parts: list["Section"] = field(default_factory=list)


def table(caption: str, rows: list[Row], most: int = MOST_ROWS) -> list[Table]:
    """Without the columns that are empty."""
    names = [name for name in (rows[0] if rows else ()) if any(row[name] not in (None, "") for row in rows)]
    shown = [{name: row[name] for name in names} for row in rows[:most]]
    return [Table(caption, shown, max(len(rows) - most, 0))] if rows else []


def by(rows: list[Row], key: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return groups


class Scope:
    """Queries name a mart in braces, such as {fct_emissions}, to get its rows for the chosen inventory and region."""

    def __init__(self, warehouse: Warehouse, inventory: str, region: str | None, year: int | None) -> None:
        self.warehouse, self.inventory = warehouse, inventory
        self.regions = (
            [region]
            if region
            else warehouse.column(f"select distinct region from {EVERYTHING} where inventory = ?", [inventory])
        )
        self.region = self.regions[0] if len(self.regions) == 1 else None
        warehouse.connection.execute("set variable inventory = ?", [inventory])
        warehouse.connection.execute("set variable region = ?::varchar", [self.region])
        latest = "select coalesce(max(year) filter (not is_projected), max(year), (select max(year) from {fct_national_inventory})) as year"
        self.year = year or self.rows(latest + " from {fct_emissions}")[0]["year"]

    def rows(self, query: str) -> list[Row]:
        scope = (
            "coalesce(inventory = getvariable('inventory'), true) and coalesce(region = getvariable('region'), true)"
        )
        tables = [*self.warehouse.marts(), "fct_national_totals"]
        scoped = {name: f"(from {name} where {scope})" for name in tables}
        summable = scoped["fct_emissions"] if self.region else f"(from {OUTERMOST} where {scope})"
        return self.warehouse.rows(query.format_map(scoped | {"summable": summable}))

    def named(self, rows: list[Row]) -> list[Row]:
        """Adds its name to each row's Category, in the numbering that the reported figures use."""
        (row,) = self.rows("select coalesce(max(scheme), 'crt') as scheme from {fct_reported_emissions}")
        labels = {each["category"]: each["label"] for each in seed("category_trees") if each["scheme"] == row["scheme"]}
        labels |= {each["category"]: each["label"] for each in seed("categories")}
        return [
            row
            | {"Category": f"{row['Category']} {label}".strip(), "Name": None if row["Name"] == label else row["Name"]}
            for row in rows
            for label in [labels.get(row["Category"], "")]
        ]
