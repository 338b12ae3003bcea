"""PRIMAP2's interchange format: a CSV file with a column for each year, and a YAML file that names its dimensions."""

import csv
from collections import defaultdict
from pathlib import Path

import yaml

from plumebook import guard
from plumebook.errors import UserError
from plumebook.files import safe_cell, written_whole
from plumebook.warehouse import Row, Warehouse, condition

# The gases that primap2's unit registry knows by these names.
ENTITIES = {gas: gas for gas in ("CO2", "CH4", "N2O", "NOx", "NMVOC", "NH3", "CO", "BC")} | {"SOx": "SO2"}
DIMENSIONS = ["source", "scenario (plumebook)", "area (ISO3)", "entity", "unit", "category (CRT)"]
# Our categories, each with the figure that counts. A year that makes no total has the estimate itself.
COUNTED = """
    select inventory, region, year, category, gas,
        if(has_total or reason is not null, totals.emissions_t, estimates.emissions_t) as emissions_t,
        estimates.is_complete or coalesce(totals.calculated_share = 0, false) as is_complete
    from (from fct_emissions where {where}) as estimates
    left join fct_category_totals as totals using (inventory, region, year, category, gas)
    left join fct_coverage using (inventory, region, year, category, gas)
    left join (
        select inventory, region, year, gas, true as has_total from fct_category_totals
        where code = 'total' and emissions_t is not null
    ) using (inventory, region, year, gas)
    order by all
    """


def write(warehouse: Warehouse, out: Path, chosen: Row) -> str:
    table = (
        out
        if out.suffix == ".csv"
        else out.with_suffix(".csv")
        if out.suffix == ".yaml"
        else out.with_name(out.name + ".csv")
    )
    for file in (table, table.with_suffix(".yaml")):
        guard.may_write(file, warehouse)
        if file.is_dir():
            raise UserError(f"This export writes {file}, which is a folder. Choose another name.")
    codes = {row["category"]: row["crt_code"] for row in warehouse.select("dim_category")}
    series: dict[tuple[object, ...], dict[int, float | None]] = defaultdict(dict)
    left_out, incomplete = set(), set()
    where, parameters = condition(chosen)
    for row in warehouse.rows(COUNTED.format(where=where), parameters):
        gas = row["gas"]
        if gas == "CO2_biogenic":
            left_out.add(gas)
            continue
        # A pollutant that the registry lacks is a plain mass.
        entity, unit = (
            (ENTITIES[gas], f"t {ENTITIES[gas]} / yr") if gas in ENTITIES else (gas.replace("/", ""), "t / yr")
        )
        key = ("plumebook", safe_cell(row["inventory"]), safe_cell(row["region"]), entity, unit, codes[row["category"]])
        series[key][row["year"]] = row["emissions_t"]
        if not row["is_complete"] and row["emissions_t"] is not None:
            incomplete.add(f"{row['inventory']} {row['region']} {row['category']} {gas}")
    years = sorted({year for values in series.values() for year in values})
    comment = "Notation keys are blank." + (
        f" Incomplete in some years: {'; '.join(sorted(incomplete))}." if incomplete else ""
    )
    metadata = {
        "attrs": {"area": DIMENSIONS[2], "cat": DIMENSIONS[5], "scen": DIMENSIONS[1], "comment": comment},
        "time_format": "%Y",
        "dimensions": {"*": ["time", *DIMENSIONS]},
        "data_file": table.name,
    }
    with written_whole(table) as draft, written_whole(table.with_suffix(".yaml")) as described:
        with draft.open("w", encoding="utf-8", newline="") as text:
            writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
            writer.writerow([*DIMENSIONS, *map(str, years)])
            writer.writerows([*key, *(values.get(year) for year in years)] for key, values in series.items())
        described.write_text(yaml.safe_dump(metadata), encoding="utf-8")
    said = f"Wrote {table} and {table.with_suffix('.yaml')}, with the categories that we estimate."
    return said + (" The memo item CO2_biogenic is left out." if left_out else "")
