"""Two inventories compared: what has changed, and why. diff.py prints the result."""

from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from plumebook.causes import CAUSES, KEYS
from plumebook.differences import (
    ACTIVITIES,
    LINES,
    NATIONAL,
    NEW_YEARS,
    REPORTED_CAUSES,
    REPORTED_TOTALS,
    TOTALS,
    with_share,
)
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


def sides(old: str, new: str, db: Path, old_inventory: str | None, new_inventory: str | None) -> tuple[Side, Side]:
    found = []
    for name, inventory in ((old, old_inventory), (new, new_inventory)):
        path = Path(name)
        inventories = (
            open_warehouse(db).column("select inventory from dim_inventory")
            if db.exists() and not path.is_file()
            else []
        )
        if name in inventories and not (path / "manifest.json").exists():
            path, inventory = db, name
        elif not path.exists():
            choices = f" The inventories of {db} are: {', '.join(inventories)}." if inventories else ""
            raise UserError(f'"{name}" is not a submission, a warehouse or an inventory.{choices}')
        warehouse = open_warehouse(path)
        found.append(Side(warehouse, inventory and warehouse.choose("inventory", inventory, "dim_inventory")))
    return found[0], found[1]


def _pairs(old: Side, new: Side) -> list[tuple[str, str]]:
    """Which inventories to compare: those named, the only ones, or else those of the same name."""
    olds, news = (
        [side.inventory] if side.inventory else side.warehouse.column("select inventory from dim_inventory")
        for side in (old, new)
    )
    if len(olds) == len(news) == 1:
        return [(olds[0], news[0])]
    if shared := sorted(set(olds) & set(news)):
        return [(name, name) for name in shared]
    raise UserError(f"Choose with --old-inventory ({', '.join(olds)}) and --inventory ({', '.join(news)}).")


def compare(old: Side, new: Side, region: str | None = None, year: int | None = None) -> Recalculation:
    work = Warehouse(duckdb.connect(), Path("either side"))
    pairs = _pairs(old, new)
    for index, (name, side) in enumerate((("old", old), ("new", new))):
        names = "(select unnest(?) as own_name, unnest(?) as inventory)"
        parameters = [[pair[index] for pair in pairs], [pair[1] for pair in pairs]]
        for table, query in (
            ("totals", "select * exclude (inventory), inventory as own_name from fct_emissions"),
            ("lines", LINES),
            (
                "national",
                "select * exclude (inventory), inventory as own_name from fct_national_totals where pool = 'CO2e'",
            ),
            (
                "factors",
                "select inventory as own_name, region, year, category, gas, source, fuel, term_key, emissions_t, parameter,"
                " method, gwp, discharge, size_class, source = pathway as is_pathway,"
                " product(value) as value, bool_or(is_activity) as is_activity, min(unit) as unit, min(settings) as settings"
                f" from (select columns(lambda c: c <> 'part'), {side.warehouse.column_or_null('fct_emission_terms', 'part')} from fct_emission_terms)"
                " inner join fct_term_factors using (term_id)"
                " left join (from fct_factor_curves where z = 0) using (inventory, region, year, category, source, part, parameter) group by all",
            ),
        ):
            rows = side.warehouse.connection.sql(
                f"from ({query}) inner join {names} using (own_name)", params=parameters
            )
            work.connection.register(f"{name}_{table}", rows.to_arrow_table())
    for name in ("old", "new"):
        work.connection.execute(
            f"create view {name}_years as select inventory, region, year from {name}_totals"
            f" union select inventory, region, year from {name}_lines"
        )
    where, values = condition(work.narrow("(from old_years union from new_years)", region=region, year=year))
    work.connection.execute(
        "create table new_years_only as from new_years anti join old_years using (inventory, region, year) semi join old_years using (inventory, region)"
    )

    def rows_of(query: str, order: str, join: str = "anti") -> list[Row]:
        return work.rows(
            f"from ({query}) {join} join new_years_only using (inventory, region, year) where {where} order by {order}",
            values,
        )

    largest = "abs(coalesce({}, 0)) desc, " + KEYS
    return Recalculation(
        rows_of(
            with_share(f"{TOTALS} union all by name {REPORTED_TOTALS}", "difference_co2e_t"),
            largest.format("difference_co2e_t"),
        ),
        rows_of(
            with_share(f"from ({CAUSES}) union all by name {REPORTED_CAUSES}", "change_co2e_t"),
            largest.format("change_co2e_t") + ", cause",
        ),
        rows_of(ACTIVITIES, "all"),
        rows_of(NATIONAL, "all"),
        rows_of(NEW_YEARS, "all", "semi"),
    )
