"""The report's sections on fuel that lie outside the national total: the reference approach, and bunkers."""

from plumebook.display import number
from plumebook.project import seed
from plumebook.report import charts, names
from plumebook.report.parts import Scope, Section, emission_rows, table
from plumebook.report.wording import figure
from plumebook.warehouse import Row

TITLE = "The reference approach"
LIMIT = next(float(row["threshold"]) for row in seed("check_limits") if row["check_name"] == "approach_difference")
TOTALS = """
select year, sum(reference_co2_t) / 1000 as reference_kt, sum(sectoral_co2_t) / 1000 as sectoral_kt,
    100 * (reference_kt / nullif(sectoral_kt, 0) - 1) as difference_pct, bool_and(is_complete) as is_complete
from {fct_approach_comparison} group by year order by year
"""
GROUPS = """
select fuel_group as "Fuels", reference_co2_t / 1000 as "Reference (kt CO2)",
    sectoral_co2_t / 1000 as "Sectoral (kt CO2)", round(difference_pct, 2) as "Difference (%)",
    if(is_complete, null, 'incomplete') as "Note"
from {fct_approach_comparison} where year = YEAR order by sectoral_co2_t desc, fuel_group
"""
FUELS = """
select label as "Fuel", apparent_consumption_tj as "Apparent consumption (TJ)", non_energy_tj as "Non-energy use (TJ)",
    carbon_content_t_tj as "Carbon (t/TJ)", round(co2_t, 3) / 1000 as "kt CO2",
    concat_ws('; ', if(ipcc_group = 'biomass', 'biomass, in no total', null), if(is_complete, null, 'incomplete')) as "Note"
from {fct_reference_approach} inner join dim_fuel using (fuel)
where year = YEAR order by ipcc_group = 'biomass', abs(co2_t) desc, fuel
"""
BUNKERS = """
from {fct_bunkers} where year <= YEAR qualify year = max(year) over (partition by category) order by category, gas
"""


def reference_approach(scope: Scope) -> Section:
    """For the year of the report, or else the latest before it that has a supply."""
    totals = [row for row in scope.rows(TOTALS) if scope.year is None or row["year"] <= scope.year]
    if not totals:
        return Section(TITLE, "")
    year = str(totals[-1]["year"])
    years = [
        {
            "Year": str(row["year"]),
            "Reference (kt CO2)": row["reference_kt"],
            "Sectoral (kt CO2)": row["sectoral_kt"],
            "Difference (%)": row["difference_pct"] and round(row["difference_pct"], 2),
            "Note": None if row["is_complete"] else "incomplete",
        }
        for row in totals
    ]
    series = [
        {
            "year": row["year"],
            "name": f"{name.capitalize()} approach",
            "amount": row[f"{name}_kt"],
            "is_complete": row["is_complete"],
        }
        for row in totals
        for name in ("reference", "sectoral")
        if row[f"{name}_kt"] is not None
    ]
    groups = [
        row | {"Fuels": names.code("ipcc_group", row["Fuels"])} for row in scope.rows(GROUPS.replace("YEAR", year))
    ]
    return Section(
        TITLE,
        _verdict(totals[-1]) + ("" if totals[-1]["is_complete"] else " The comparison is incomplete."),
        figures=[("Fossil CO2 by each approach", charts.lines(series, "kt CO2"))] if series and len(years) > 1 else [],
        points=[
            "The reference approach works out CO2 from the supply of fuel (IPCC 2006 vol. 2, ch. 6). It is a check, and"
            " is in no total.",
            "The sectoral figure is all of 1A that counts, before capture. What is reported without its fuel is"
            " unallocated.",
        ],
        tables=table("The two approaches", years, is_folded=len(years) > 5)
        + table(f"By group of fuels, {year}", groups)
        + table(f"The supply of each fuel, {year}", scope.rows(FUELS.replace("YEAR", year)), is_folded=True),
    )


def _verdict(total: Row) -> str:
    if total["reference_kt"] is None:
        return f"The carbon in the supply of {total['year']} is not known."
    text = f"In {total['year']} the supply of fossil fuel gives {figure(total['reference_kt'])} kt of CO2"
    if total["difference_pct"] is None:
        return f"{text}. There is no sectoral figure to compare it with."
    limit = f"{number(100 * LIMIT)} %"
    judged = f"within {limit}" if abs(total["difference_pct"]) <= 100 * LIMIT else f"over {limit}, and needs explaining"
    return (
        f"{text}, and the sectoral approach {figure(total['sectoral_kt'])} kt."
        f" The difference, {total['difference_pct']:+.2f} %, is {judged}."
    )


def bunkers(scope: Scope) -> Section:
    found = scope.rows(BUNKERS.replace("YEAR", str(scope.year or 9999)))
    rows = emission_rows(scope, found)
    return Section(
        "International bunkers",
        "Fuel sold for international aviation and navigation is a memo item, and is not in the national total.",
        tables=table("Bunkers", rows),
    )
