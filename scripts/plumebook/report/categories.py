"""A section for each category, to take into the National Inventory Document."""

import math
from collections import defaultdict
from dataclasses import replace

from plumebook.explain import why
from plumebook.project import seed
from plumebook.recalculation import Recalculation
from plumebook.report import recalculations
from plumebook.report.parts import YEARS, Scope, Section, by, rounded, table
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row, literal

MOST_ROWS = 30
MOST_YEARS = 6


def section(scope: Scope, changes: Recalculation | None) -> Section:
    methods, activity, factors = _methods(scope), _activity(scope), _factors(scope)
    findings, owners = _findings(scope), _owners(scope)
    explanations = _explanations(scope)
    codes = {row["category"]: row["crt_code"] for row in scope.rows("from dim_category where crt_code is not null")}
    parts = []
    for category, rows in _emissions(scope).items():
        year = max(row["year"] for row in rows)
        own_changes = _own_changes(changes, codes[category], codes) if changes else []
        tables = [
            *table("Emissions in t, and their uncertainty", _by_year(rows)),
            *table("Whose figure counts", owners[category]),
            *table("Explanations", explanations[category]),
            *table(f"Activity in {year}", activity[category], MOST_ROWS),
            *table(f"Factors in {year}, the weightiest first", factors[category], MOST_ROWS),
            *table("Checks", findings[category], 10),
            *recalculations.largest("Recalculations", own_changes, 10),
        ]
        points = []
        if not findings[category]:
            points.append("The checks found nothing.")
        if changes and not own_changes:
            points.append("It has not been recalculated.")
        text = "; ".join(row["text"] for row in methods[category]) or "It has only notation keys"
        parts.append(Section(scope.label(category), f"{text}.", tables=tables, points=points))
    text = (
        "Method, owner, activity, factors, uncertainty, checks and recalculations of each category that is calculated."
    )
    return Section("Categories", text, parts=parts)


def _by_category(scope: Scope, query: str) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in scope.rows(query):
        if "95 % range" in row:
            low, high = row["95 % range"]
            row["95 % range"] = f"{rounded(low)} to {rounded(high)}" if high > low else None
        groups[row.pop("category")].append(row)
    return groups


def _latest_terms(scope: Scope) -> str:
    return f"""(
        from {{fct_emission_terms}} where year <= {scope.year} and {IS_MAIN_GAS}
        qualify year = max(year) over (partition by category)
    )"""


def _emissions(scope: Scope) -> dict[str, list[Row]]:
    """The tree's figures. Our own estimate has a row too, where it is not the one that counts."""
    query = f"""
        with estimates as (
            select year, category, gas, emissions_t, notation_key, own.is_complete, uncertainty_pct
            from {{fct_emissions}} as own
            left join (from {{fct_uncertainty}} where approach = 1) using (year, category, gas)
        ),
        counted as (
            select year, category, gas from {{fct_coverage}} where taken_from = 'calculated'
        ),
        figures as (
            select year, category, gas, emissions_t, notation_key, is_complete, uncertainty_pct, true as is_counted
            from {{fct_category_totals}}
            semi join estimates using (category, gas)
            left join (
                select year, category, gas, uncertainty_pct from estimates semi join counted using (year, category, gas)
            ) using (year, category, gas)
            union all
            select *, false from estimates anti join counted using (year, category, gas)
        )
        from figures where year <= {scope.year} and {IS_MAIN_GAS}
        order by category, gas, not is_counted, year
        """
    return _by_category(scope, query)


def _owners(scope: Scope) -> dict[str, list[Row]]:
    query = f"""
        with gases as (
            select category, gas, taken_from, reason_text, detail,
                {YEARS} || if(count(*) > max(year) - min(year), '', ', in ' || count(*) || ' of them') as years
            from {{fct_coverage}} where year <= {scope.year} and {IS_MAIN_GAS} group by all
        )
        select * exclude (gas), string_agg(gas, ', ' order by gas) as gases from gases group by all order by gases, years
        """
    owners = defaultdict(list)
    for row in scope.rows(query):
        cells = {"Gases": row["gases"], "Years": row["years"], "Taken from": row["taken_from"], "Why": why(row)}
        owners[row["category"]].append(cells)
    return owners


def _explanations(scope: Scope) -> dict[str, list[Row]]:
    """The compiler's words on each category, or on a parent of it."""
    query = f"""
        select ours.category, replace(about, '_', ' ') as "About", gas as "Gas", year::text as "Year", text as "Text"
        from {{fct_explanations}}
        inner join dim_category as ours on starts_with(ours.crt_code || '.', code || '.')
        where coalesce(year <= {scope.year}, true)
        order by all
        """
    return _by_category(scope, query)


def _methods(scope: Scope) -> dict[str, list[Row]]:
    query = f"""
        with gases as (
            select category, gas, string_agg(distinct method, ' and ' order by method) as method,
                string_agg(distinct tier::text, ' and ' order by tier::text) as tier
            from {_latest_terms(scope)} where notation_key is null group by category, gas
        )
        select category, concat(string_agg(gas, ', ' order by gas), ' by method ', method, ' at Tier ', tier) as text
        from gases group by category, method, tier order by all
        """
    return _by_category(scope, query)


def _activity(scope: Scope) -> dict[str, list[Row]]:
    """A landfill's terms sum all its deposits so far. Its activity is what it received in the year."""
    query = f"""
        with terms as {_latest_terms(scope)},
        sites as (select distinct category, site from {{fct_landfill_decay}})
        select category, parameter as "Activity",
            array_to_string(list_sort(list(distinct concat_ws(' ', source, fuel)))[:6], ', ') as "Of",
            value as "Value", unit as "Unit", [low, high] as "95 % range", reference as "Source"
        from terms inner join fct_term_factors using (term_id)
        where is_activity and value <> 0 and not (origin = 'derived' and category in (select category from sites))
        group by category, parameter, value, unit, low, high, reference
        union all
        select category, 'deposited in the year', concat_ws(' ', site, kind), sum(mass_t), 't ' || basis, [0, 0],
            string_agg(distinct input_table, ', ' order by input_table)
        from {{fct_waste_flows}} inner join sites using (site) semi join terms using (year, category)
        group by category, site, kind, basis having sum(mass_t) > 0
        order by 2, 4 desc, 7, 3
        """
    return _by_category(scope, query)


def _factors(scope: Scope) -> dict[str, list[Row]]:
    parameters = seed("parameters")
    of_pathways = ", ".join(literal(row["parameter"]) for row in parameters if row["needs"] == "pathway")
    of_gases = ", ".join(literal(row["parameter"]) for row in parameters if "gas" in row["needs"].split())
    of_wastes = ", ".join(literal(row["parameter"]) for row in parameters if row["needs"] == "waste")
    query = f"""
        with factors as (
            select
                *,
                case
                    when parameter in ({of_pathways}) then pathway
                    when parameter like '%discharge' then coalesce(discharge, source)
                    when parameter in ({of_wastes}, 'waste_composition') then concat_ws(' ', source, split_part(part, ' ', 1))
                    else source
                end as used_for,
                if(parameter in ({of_gases}), concat_ws(' ', gas, fuel, nullif(size_class, 'unsplit')), fuel) as burning
            from {_latest_terms(scope)} inner join fct_term_factors using (term_id)
            where gas <> 'CO2_biogenic' and emissions_t <> 0
                and not is_activity and origin <> 'constant' and parameter <> 'floor'
                and (split_id is null or parameter <> 'share')
        )
        select
            category, parameter as "Parameter",
            concat_ws(
                ': ', string_agg(distinct used_for, ', ' order by used_for), string_agg(distinct burning, ', ' order by burning)
            ) as "Used for",
            value as "Value", unit as "Unit", [low, high] as "95 % range", origin as "Origin", reference as "Source"
        from factors
        group by category, parameter, value, unit, low, high, origin, reference
        order by max(abs(co2e_t)) desc nulls last, 2, 3
        """
    return _by_category(scope, query)


def _findings(scope: Scope) -> dict[str, list[Row]]:
    query = """
        select category, if(is_accepted, 'accepted', severity) as "Kind", message as "Finding",
            accepted_reason as "Accepted because"
        from {fct_findings} where category is not null order by severity desc, message
        """
    return _by_category(scope, query)


def _own_changes(changes: Recalculation, code: str, codes: dict[str, str]) -> list[Row]:
    """The changes of a category and its parts, and any takeover above that it is a part of."""
    totals = []
    for row in changes.totals:
        changed = (codes.get(row["category"]) or row["category"]) + "."
        if changed.startswith(code + ".") or (row["takeover"] and code.startswith(changed)):
            totals.append(row)
    counted, others = recalculations.rows(replace(changes, totals=totals))
    return [{name: cell for name, cell in row.items() if name != "Region"} for row in counted + others]


def _by_year(rows: list[Row]) -> list[Row]:
    """The first year, the last two, and some evenly between."""
    years = sorted(by(rows, "year"))
    earlier, last = years[:-2], years[-2:]
    step = max(math.ceil(len(earlier) / (MOST_YEARS - 2)), 1)
    shown = earlier[::step] + last
    lines = []
    for gas, of_gas in by([row for row in rows if row["year"] in shown], "gas").items():
        for is_counted, found in by(of_gas, "is_counted").items():
            cells = {str(year): None for year in shown}
            for row in found:
                cells[str(row["year"])] = row["notation_key"] if row["emissions_t"] is None else row["emissions_t"]
            notes = [] if is_counted else ["our estimate, which does not count"]
            if any(row["emissions_t"] is not None and not row["is_complete"] for row in found):
                notes.append("incomplete")
            lines.append({"Gas": gas, **cells, "± %": found[-1]["uncertainty_pct"], "Note": "; ".join(notes)})
    return lines
