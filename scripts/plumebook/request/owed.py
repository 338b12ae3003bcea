"""Which figures a new year lacks. The two queries beside this file decide; this gives each the cells of its last row."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from plumebook import registry
from plumebook.reader.forms import OWED, key_columns
from plumebook.reader.schema import Table, user_tables
from plumebook.warehouse import Row, Warehouse

# How many earlier years the form shows
YEARS_SHOWN = 2


@dataclass
class Figure:
    """`rows` are its latest rows, oldest first, with the columns of its input table."""

    table: Table
    rows: list[Row] = field(default_factory=list)
    # Figures sort by this, largest first: those of greenhouse gases in t CO2e, and then the others.
    size: tuple[float, float] = (0, 0)
    # The year is complete without it.
    is_optional: bool = False

    @property
    def region(self) -> str:
        return self.rows[-1]["region"]

    @property
    def identity(self) -> tuple[object, ...]:
        return self.table.name, *(self.rows[-1].get(column.name) for column in key_columns(self.table))


def figures(warehouse: Warehouse, year: int) -> list[Figure]:
    """Each once, though several inventories may lack it."""
    found = [*_activity(warehouse, year), *_sites(warehouse, year), *_reported(warehouse, year)]
    distinct: dict[tuple[object, ...], Figure] = {}
    for figure in sorted(found, key=lambda each: (each.is_optional, -each.size[0], -each.size[1], str(each.identity))):
        distinct.setdefault(figure.identity, figure)
    return list(distinct.values())


def _latest_rows(warehouse: Warehouse, query: str, year: int) -> list[list[Row]]:
    sql = Path(__file__).with_name(f"{query}.sql").read_text(encoding="utf-8")
    warehouse.connection.execute("set variable new_year = ?", [year])
    warehouse.connection.execute("set variable owed = ?", [OWED])
    series = defaultdict(list)
    for row in warehouse.rows(
        f"""from ({sql}) qualify row_number() over (partition by series_id order by year desc) <= {YEARS_SHOWN + 1}
        order by year"""
    ):
        series[row["series_id"]].append(row)
    return list(series.values())


def _activity(warehouse: Warehouse, year: int) -> Iterator[Figure]:
    tables = user_tables()
    apart = {name for name, table in registry.tables().items() if "sites" in table or "gives" in table}
    series = [
        rows for rows in _latest_rows(warehouse, "activity", year) if rows[0]["input_table"] in tables.keys() - apart
    ]
    years = sorted({row["year"] for rows in series for row in rows})
    typed = defaultdict(list)
    for name in {rows[0]["input_table"] for rows in series}:
        for row in warehouse.rows(f"from main_inputs.{name} where list_contains(?, year)", [years]):
            typed[name, row["input_file"], row["input_row"], row["year"]].append(row)
    for rows in series:
        table = tables[rows[0]["input_table"]]
        as_typed = [
            _as_typed(row, typed[table.name, row["input_file"], row["input_row"], row["year"]], table) for row in rows
        ]
        size = (rows[-1]["co2e_t"] or 0, max(abs(row["value"] or 0) for row in rows))
        is_optional = rows[-1]["is_ruled"] or "only_checks" in registry.tables().get(table.name, {})
        yield Figure(table, as_typed, size, is_optional and not rows[-1]["is_blank"])


def _as_typed(row: Row, on_its_line: list[Row], table: Table) -> Row:
    """The user's own row, in its own unit. A line of a balance has several, and a publisher's file none."""
    keys = [column.name for column in key_columns(table) if row.get(column.name)]
    if len(on_its_line) > 1:
        on_its_line = [typed for typed in on_its_line if all(typed[key] in (None, row[key]) for key in keys)]
    if len(on_its_line) == 1:
        return on_its_line[0]
    cells = {name: row[name] or None for name in (*keys, "unit", "basis", "notation_key")}
    return cells | {"year": row["year"], "value": row["value"], "inventory": row["row_inventory"] or None}


def _sites(warehouse: Warehouse, year: int) -> Iterator[Figure]:
    """The user's own list of plants, which is too long to be filled as series are."""
    for table in (user_tables()[name] for name, entry in registry.tables().items() if "sites" in entry):
        if not table.measure:
            continue
        plants = defaultdict(list)
        for row in warehouse.rows(f"from main_inputs.{table.name} where year <= ? order by year", [year]):
            plants[Figure(table, [row]).identity].append(row)
        latest = {row["region"]: row["year"] for row in sorted(_before(plants, year), key=lambda row: row["year"])}
        for rows in plants.values():
            last = rows[-1]
            if last["reference"] == OWED or (last["year"] == latest.get(last["region"]) and last["value"]):
                yield Figure(table, rows[-YEARS_SHOWN - 1 :], (0, max(row["value"] or 0 for row in rows)))


def _before(plants: dict[tuple[object, ...], list[Row]], year: int) -> Iterator[Row]:
    return (row for rows in plants.values() for row in rows if row["year"] < year)


def _reported(warehouse: Warehouse, year: int) -> Iterator[Figure]:
    for rows in _latest_rows(warehouse, "reported", year):
        last = rows[-1]
        yield Figure(
            user_tables()["reported_emissions"],
            rows,
            (last["co2e_t"], last["share"]),
            not (last["counts"] or last["is_blank"]),
        )


def files_of_sites(warehouse: Warehouse, year: int) -> list[str]:
    """The registers of plants that end before the year."""
    names = [name for name, entry in registry.tables().items() if "gives" in entry]
    return warehouse.column(
        """
        select min_by(input_file, -year) from (
            select input_table, input_file, year from main_intermediate.int_given where list_contains(?, input_table)
            union all select 'plants', input_file, year from main_inputs.waterbase_plants
        )
        group by input_table having max(year) < ? order by 1
        """,
        [names, year],
    )
