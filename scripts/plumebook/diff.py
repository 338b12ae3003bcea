"""plumebook diff: the recalculation table, and each difference split among its causes."""

import csv
from dataclasses import dataclass
from pathlib import Path

import duckdb

from plumebook import display
from plumebook.causes import CAUSES, KEYS
from plumebook.errors import UserError
from plumebook.files import safe_cell, written_whole
from plumebook.warehouse import Row, Warehouse, condition, open_warehouse

MOST_SHOWN = 60
COLUMNS = ["region", "year", "category", "gas", "cause", "change_t", "inventory", "old_t", "new_t", "change_co2e_t"]


@dataclass
class Side:
    warehouse: Warehouse
    inventory: str | None


@dataclass
class Recalculation:
    totals: list[Row]
    causes: list[Row]
    activities: list[Row]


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
            (
                "factors",
                "select inventory as own_name, region, year, category, gas, source, fuel, term_key, emissions_t, parameter,"
                " method, gwp, discharge, size_class, source = pathway as is_pathway,"
                " product(value) as value, bool_or(is_activity) as is_activity, min(unit) as unit, min(settings) as settings"
                f" from (select columns(c -> c <> 'part'), {side.warehouse.column_or_null('fct_emission_terms', 'part')} from fct_emission_terms)"
                " inner join fct_term_factors using (term_id)"
                " left join (from fct_factor_curves where z = 0) using (inventory, region, year, category, source, part, parameter) group by all",
            ),
        ):
            rows = side.warehouse.connection.sql(
                f"from ({query}) inner join {names} using (own_name)", params=parameters
            )
            work.connection.register(f"{name}_{table}", rows.to_arrow_table())
    chosen = work.narrow(
        "(select region, year from old_totals union select region, year from new_totals)", region=region, year=year
    )
    where, values = condition(chosen)
    return Recalculation(
        *(work.rows(f"from ({query}) where {where} order by all", values) for query in (TOTALS, CAUSES, ACTIVITIES))
    )


TOTALS = f"""
select {KEYS}, old.emissions_t as old_t, new.emissions_t as new_t, coalesce(new_t, 0) - coalesce(old_t, 0) as difference_t,
    100 * difference_t / nullif(old_t, 0) as difference_pct, old.notation_key as old_key, new.notation_key as new_key,
    old.co2e_t as old_co2e_t, new.co2e_t as new_co2e_t, coalesce(new_co2e_t, 0) - coalesce(old_co2e_t, 0) as difference_co2e_t
from old_totals as old full join new_totals as new using ({KEYS})
where abs(difference_t) > 1e-12 * greatest(old_t, new_t) or old_key is distinct from new_key or (old_t is null) <> (new_t is null)
    or abs(difference_co2e_t) > 1e-12 * greatest(old_co2e_t, new_co2e_t)
"""

ACTIVITIES = """
select distinct inventory, region, year, category, concat_ws(' ', source, fuel) as source, parameter, new.unit,
    old.value as old_value, new.value as new_value
from old_factors as old inner join (select * exclude (region, year, category, source, fuel) from new_factors) as new
    using (inventory, term_key, parameter)
where new.is_activity and abs(new.value - old.value) > 1e-12 * old.value
"""


def write(result: Recalculation, out: Path) -> None:
    with written_whole(out) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows([safe_cell(row[name]) for name in COLUMNS] for row in result.causes)


def _figure(value: float | None, key: str | None = None) -> str | None:
    return key if value is None else f"{value:,.0f}" if abs(value) >= 1e7 else f"{value:,.9g}"


def show(result: Recalculation) -> None:
    if not result.totals and not result.causes:
        display.say("No emission has changed.")
        return
    keys = KEYS.split(", ")
    sections = {
        "Recalculations": (
            [*keys, "old t", "new t", "difference t", "%", "difference t CO2e"],
            [
                [
                    *(row[key] for key in keys),
                    _figure(row["old_t"], row["old_key"]),
                    _figure(row["new_t"], row["new_key"]),
                ]
                + [row["difference_t"], row["difference_pct"], row["difference_co2e_t"] or None]
                for row in result.totals
            ],
        ),
        "Causes": (
            [*keys, "cause", "change t", "change t CO2e"],
            [[row[key] for key in (*keys, "cause", "change_t", "change_co2e_t")] for row in result.causes],
        ),
        "Activity data": (
            [*keys[:4], "source", "parameter", "unit", "old", "new"],
            [
                [*list(row.values())[:7], _figure(row["old_value"]), _figure(row["new_value"])]
                for row in result.activities
            ],
        ),
    }
    for title, (headers, rows) in sections.items():
        if rows:
            display.say(f"\n{title}")
            display.table(headers, rows[:MOST_SHOWN])
        if len(rows) > MOST_SHOWN:
            display.say(f"and {len(rows) - MOST_SHOWN:,} more rows. Narrow them with --region or --year, or use --out.")
