"""The overview of an inventory with several regions."""

from plumebook.report import charts, coverage, summary
from plumebook.report.parts import Scope, Section, Table, by, emission_rows, table
from plumebook.report.wording import margin_of, unit_for
from plumebook.views import IS_MAIN_GAS

MOST_BARS = 12
MOST_NAMED = 8
SERIES = f"""
with estimates as (
    select *, sum(abs(co2e_t)) over (partition by category) as size from {{summable}} where gas in (
        select gas from dim_gas where kind = 'greenhouse'
    )
),
years as (
    select year, bool_and(is_complete) and count(distinct region) = max(count(distinct region)) over () as is_complete
    from estimates group by year
)
select year, if(rank <= {MOST_NAMED}, category, null) as category, sum(co2e_t) as co2e_t, years.is_complete
from (select *, dense_rank() over (order by size desc, category) as rank from estimates)
inner join years using (year)
where co2e_t is not null
group by all order by category nulls last, year
"""


def opening(scope: Scope) -> Section:
    """A year that lacks some of the regions is incomplete."""
    text, points = coverage.headline(scope, None)
    points.append("A figure is incomplete where a part of it is not estimated or is confidential.")
    series = scope.rows(SERIES)
    unit = unit_for([row["co2e_t"] for row in series], "CO2e")
    rows = [
        row | {"name": scope.label(row["category"] or "Others"), "amount": unit.of(row["co2e_t"])} for row in series
    ]
    opened = Section("Summary", text, points=points, tables=_estimates(scope))
    caption = "Greenhouse gases that are calculated, all regions together"
    if len(by(rows, "year")) > 1:
        colours = charts.colours_of(by(rows, "name"))
        wide, narrow = (charts.stacks(rows, unit.name, colours, is_wide) for is_wide in (True, False))
        key = charts.legend(colours | charts.shading_key(rows))
        opened.wide_figures.append((caption, charts.at_both_widths(wide, narrow) + key))
    elif rows:
        opened.figures.append((caption, charts.columns(rows, unit.name)))
    return opened


def _estimates(scope: Scope) -> list[Table]:
    found = scope.rows(
        f"""
        select category, gas, year, sum(emissions_t) as emissions_t, sum(co2e_t) as co2e_t,
            if(count(*) = 1, max(lower_t), null) as lower_t, if(count(*) = 1, max(upper_t), null) as upper_t,
            string_agg(distinct notation_key, ',' order by notation_key) as notation_key,
            bool_and(is_complete) as is_complete
        from (from {{summable}} where year <= {scope.year} qualify year = max(year) over (partition by category, gas))
        left join (select region, year, category, gas, lower_t, upper_t from {{fct_uncertainty}} where approach = 1)
            using (region, year, category, gas)
        where {IS_MAIN_GAS} group by category, gas, year order by category, gas
        """
    )
    rows = emission_rows(scope, found)
    return table("Estimates of all regions together, each in its latest year", rows, is_folded=len(rows) > 25)


def section(scope: Scope) -> Section:
    totals = summary.intervals(scope)
    unit = unit_for([row["estimate_t"] for row in totals], "CO2e")
    rows = [
        {
            "Region": row["label"],
            "Code": row["region"],
            unit.name: unit.of(row["estimate_t"], row["is_complete"]),
            "± %": margin_of(row) if row["covered_share"] else None,
            "Note": "; ".join(filter(None, [None if row["is_national"] else "not a national total", row["caveats"]])),
        }
        for row in totals
    ]
    bars = [
        {
            "year": scope.year,
            "name": row["label"],
            "amount": unit.of(row["estimate_t"]),
            "is_complete": row["is_complete"],
        }
        for row in totals[:MOST_BARS]
    ]
    figures = [("The largest regions", charts.columns(bars, unit.name))] if bars else []
    text = "For the detail of one region, write the report with --region."
    return Section("Regions", text, figures, table(f"Totals in {scope.year}", rows))
