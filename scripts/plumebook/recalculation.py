"""Two inventories compared: what has changed, and why. diff.py prints the result."""

from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from plumebook import differences
from plumebook.causes import KEYS
from plumebook.errors import UserError
from plumebook.warehouse import Row, Warehouse, condition, open_warehouse


@dataclass
class Side:
    warehouse: Warehouse
    inventory: str | None


@dataclass
class Recalculation:
    totals: list[Row]
    causes: list[Row]
    activities: list[Row]
    national: list[Row] = field(default_factory=list)
    # Years that the old side lacks, which are no recalculation.
    new_years: list[Row] = field(default_factory=list)
    # Categories that have another owner or other parts, and the same amount.
    moves: list[Row] = field(default_factory=list)


def sides(old: str, new: str, db: Path, old_inventory: str | None, new_inventory: str | None) -> tuple[Side, Side]:
    return _side(old, db, old_inventory), _side(new, db, new_inventory)


def _side(name: str, db: Path, inventory: str | None) -> Side:
    """`name` is the path of a submission or a warehouse, or an inventory of `db`."""
    path = Path(name)
    inventories = _inventories(open_warehouse(db)) if db.exists() and not path.is_file() else []
    if name in inventories and not (path / "manifest.json").exists():
        path, inventory = db, name
    elif not path.exists():
        choices = f" The inventories of {db} are: {', '.join(inventories)}." if inventories else ""
        raise UserError(f'"{name}" is not a submission, a warehouse or an inventory.{choices}')
    warehouse = open_warehouse(path)
    return Side(warehouse, inventory and warehouse.choose("inventory", inventory, "dim_inventory"))


def _inventories(warehouse: Warehouse) -> list[str]:
    return warehouse.column("select inventory from dim_inventory")


def _pairs(old: Side, new: Side) -> tuple[list[str], list[str]]:
    """Which inventories to compare: those named, the only ones, or else those of the same name."""
    olds = [old.inventory] if old.inventory else _inventories(old.warehouse)
    news = [new.inventory] if new.inventory else _inventories(new.warehouse)
    if len(olds) == len(news) == 1:
        return olds, news
    if shared := sorted(set(olds) & set(news)):
        return shared, shared
    raise UserError(f"Choose with --old-inventory ({', '.join(olds)}) and --inventory ({', '.join(news)}).")


def _side_by_side(old: Side, new: Side) -> Warehouse:
    """Both sides in one database, with the inventories under their new names."""
    work = duckdb.connect()
    olds, news = _pairs(old, new)
    for table, query in differences.SIDE_TABLES.items():
        renamed = f"""
            select own.* replace (new_name as inventory)
            from ({query}) as own
            inner join (select unnest(?) as inventory, unnest(?) as new_name) using (inventory)
            """
        work.register(f"old_{table}", old.warehouse.connection.sql(renamed, params=[olds, news]).to_arrow_table())
        work.register(f"new_{table}", new.warehouse.connection.sql(renamed, params=[news, news]).to_arrow_table())
        both = f"select *, 'old' as side from old_{table} union all by name select *, 'new' as side from new_{table}"
        work.execute(f"create view {table} as {both}")
    for table, query in differences.STEPS.items():
        work.execute(f"create table {table} as {query}")
    return Warehouse(work, Path("either side"))


def compare(old: Side, new: Side, region: str | None = None, year: int | None = None) -> Recalculation:
    """The changes that count add up to that of the total, and each one's causes add up to it."""
    work = _side_by_side(old, new)
    where, values = condition(work.narrow("years", region=region, year=year))

    def rows(query: str, order: str = "all", join: str = "anti") -> list[Row]:
        chosen = f"from ({query}) {join} join added_years using (inventory, region, year) where {where}"
        return work.rows(f"{chosen} order by {order}", values)

    def largest_first(query: str, column: str, then: str) -> list[Row]:
        order = f"not is_counted, abs(coalesce({column}, 0)) desc, {KEYS}, {then}"
        return rows(differences.with_share(query, column), order)

    return Recalculation(
        totals=largest_first(differences.TOTALS, "difference_co2e_t", "is_reported"),
        causes=largest_first(differences.ALL_CAUSES, "change_co2e_t", "cause"),
        activities=rows(differences.ACTIVITIES),
        national=rows(differences.NATIONAL),
        new_years=rows(differences.NEW_YEARS, join="semi"),
        moves=rows(differences.MOVES),
    )
