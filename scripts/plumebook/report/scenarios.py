"""Each scenario against its baseline. This section alone reads the other inventories of the warehouse."""

from plumebook.report import charts, names
from plumebook.report.parts import Scope, Section, table
from plumebook.report.wording import marked, unit_for

GREENHOUSE_GAS = "gas in (select gas from dim_gas where kind = 'greenhouse')"
SERIES = {
    "Calculated greenhouse gases in each scenario": f"""
        select year, inventory as name, sum(co2e_t) as co2e_t, bool_and(is_complete) as is_complete from fct_emissions
        where region = ? and {GREENHOUSE_GAS} and inventory in (select unnest([inventory, baseline]) from fct_scenarios)
        group by all having count(co2e_t) > 0 order by name, year
        """,
    "Difference from the baseline": f"""
        select year, inventory as name, sum(difference_co2e_t) as co2e_t, bool_and(is_complete) as is_complete
        from fct_scenarios where region = ? and {GREENHOUSE_GAS}
        group by all having count(difference_co2e_t) > 0 order by name, year
        """,
}
DIFFERENCES = """
from fct_scenarios where region = ? and abs(difference_pct) > 1e-9
qualify year = max(year) over (partition by inventory) order by inventory, category, gas
"""


def section(scope: Scope) -> Section:
    figures = []
    for caption, query in SERIES.items():
        if series := scope.warehouse.rows(query, [scope.region]):
            unit = unit_for([row["co2e_t"] for row in series], "CO2e")
            figures.append(
                (caption, charts.lines([row | {"amount": unit.of(row["co2e_t"])} for row in series], unit.name))
            )
    rows = []
    for row in scope.warehouse.rows(DIFFERENCES, [scope.region]):
        unit = unit_for([row["difference_t"]])
        rows.append(
            {
                "Scenario": row["inventory"],
                "Baseline": row["baseline"],
                "Year": str(row["year"]),
                "Category": scope.label(row["category"]),
                "Gas": names.gas(row["gas"]),
                "Difference": unit.of(row["difference_t"], row["is_complete"]),
                "Unit": unit.name,
                "%": marked(row["difference_pct"], row["is_complete"]),
            }
        )
    differences = table("Differences in the last year", rows, is_folded=len(rows) > 15)
    return Section("Scenarios", "Each scenario against its baseline.", figures, differences)
