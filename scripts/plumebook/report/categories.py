"""A section for each category, to take into the National Inventory Document."""

from plumebook.diff import Recalculation
from plumebook.display import number
from plumebook.project import seed
from plumebook.report import recalculations
from plumebook.report.parts import Scope, Section, by, table
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row, literal

MOST_ROWS = 30
MOST_YEARS = 6


def _latest(scope: Scope, mart: str) -> str:
    return f"(from {{{mart}}} where year <= {scope.year} and {IS_MAIN_GAS} qualify year = max(year) over (partition by category))"


def _by_category(scope: Scope, query: str) -> dict[str, list[Row]]:
    groups = by(scope.rows(query), "category")
    for row in (row for rows in groups.values() for row in rows):
        del row["category"]
        if "95 % range" in row:
            low, high = row["95 % range"]
            row["95 % range"] = (
                f"{number(float(f'{low:.4g}'))} to {number(float(f'{high:.4g}'))}" if high > low else None
            )
    return groups


def section(scope: Scope, changes: Recalculation | None) -> Section:
    terms = _latest(scope, "fct_emission_terms")
    of_pathways = ", ".join(literal(row["parameter"]) for row in seed("parameters") if row["needs"] == "pathway")
    of_gases = ", ".join(literal(row["parameter"]) for row in seed("parameters") if "gas" in row["needs"].split())
    of_wastes = (
        ", ".join(literal(row["parameter"]) for row in seed("parameters") if row["needs"] == "waste")
        + ", 'waste_composition'"
    )
    part = scope.warehouse.column_or_null("fct_emission_terms", "part").split(" as ")[0]
    methods = _by_category(
        scope,
        f"""select category, year, gas, string_agg(distinct method, ' and ' order by method) as method,
            string_agg(distinct tier::text, ' and ' order by tier::text) as tier
        from {terms} where notation_key is null group by category, year, gas order by category, gas""",
    )
    activity = _by_category(
        scope,
        f"""select category, parameter as "Activity", array_to_string(list_sort(list(distinct concat_ws(' ', source, fuel)))[:6], ', ') as "Of",
            value as "Value", unit as "Unit", [low, high] as "95 % range", reference as "Source"
        from {terms} inner join fct_term_factors using (term_id) where is_activity and value <> 0
        group by category, parameter, value, unit, low, high, reference order by parameter, value desc, reference""",
    )
    factors = _by_category(
        scope,
        f"""
        select category, parameter as "Parameter",
            concat_ws(': ', string_agg(distinct used_for, ', ' order by used_for), string_agg(distinct burning, ', ' order by burning)) as "Used for",
            value as "Value", unit as "Unit", [low, high] as "95 % range", origin as "Origin", reference as "Source"
        from (from {terms} where gas <> 'CO2_biogenic' and emissions_t <> 0)
        inner join fct_term_factors using (term_id),
        lateral (
            select
                case when parameter in ({of_pathways}) then pathway when parameter like '%discharge' then coalesce(discharge, source)
                    else concat_ws(' ', source, case when parameter in ({of_wastes}) then split_part({part}, ' ', 1) end) end as used_for,
                case when parameter in ({of_gases}) then concat_ws(' ', gas, fuel, nullif(size_class, 'unsplit')) else fuel end as burning
        )
        where not is_activity and origin <> 'constant' and split_id is null and parameter <> 'floor'
        group by category, parameter, value, unit, low, high, origin, reference order by max(abs(co2e_t)) desc nulls last, 2, 3
        """,
    )
    findings = _by_category(
        scope,
        """select category, case when is_accepted then 'accepted' else severity end as "Kind", message as "Finding", accepted_reason as "Accepted because"
        from {fct_findings} where category is not null order by severity desc, message""",
    )
    emissions = _by_category(
        scope,
        f"""select category, gas, year, emissions_t, notation_key, estimates.is_complete, uncertainty_pct from {{fct_emissions}} as estimates
        left join (select year, category, gas, uncertainty_pct from {{fct_uncertainty}} where approach = 1) using (year, category, gas)
        where year <= {scope.year} and {IS_MAIN_GAS} order by category, gas, year""",
    )
    changed = by(sum(recalculations.rows(changes), []), "Category") if changes else {}
    labels = {row["category"]: row["label"] for row in scope.warehouse.select("dim_category") if row["crt_code"]}
    parts = []
    for category, rows in emissions.items():
        tiers = by(
            [row | {"how": f"method {row['method']} at Tier {row['tier']}"} for row in methods.get(category, [])], "how"
        )
        text = (
            "; ".join(f"{', '.join(row['gas'] for row in found)} by {how}" for how, found in tiers.items())
            or "It has only notation keys"
        )
        year = max(row["year"] for row in rows)
        tables = table("Emissions in t, and their uncertainty", _by_year(rows)) + table(
            f"Activity in {year}", activity.get(category, []), MOST_ROWS
        )
        tables += table(f"Factors in {year}, the weightiest first", factors.get(category, []), MOST_ROWS) + table(
            "Checks", findings.get(category, []), 10
        )
        tables += table(
            "Recalculations",
            [
                {name: cell for name, cell in row.items() if name not in ("Region", "Category")}
                for row in changed.get(category, [])
            ],
            10,
        )
        points = ["The checks found nothing."] * (category not in findings) + ["It has not been recalculated."] * bool(
            changes and category not in changed
        )
        parts.append(Section(f"{category} {labels[category]}", f"{text}.", tables=tables, points=points))
    return Section(
        "Categories",
        "Method, activity, factors, uncertainty, checks and recalculations of each category that is calculated.",
        parts=parts,
    )


def _by_year(rows: list[Row]) -> list[Row]:
    """The first year, the last two, and some evenly between."""
    years = sorted(by(rows, "year"))
    shown = sorted({*years[:-2][:: max(-(-len(years[:-2]) // (MOST_YEARS - 2)), 1)], *years[-2:]})
    lines = []
    for gas, found in by(rows, "gas").items():
        cells = {
            row["year"]: row["notation_key"] if row["emissions_t"] is None else row["emissions_t"] for row in found
        }
        note = (
            None
            if all(row["is_complete"] or row["emissions_t"] is None for row in found if row["year"] in shown)
            else "incomplete"
        )
        lines.append(
            {
                "Gas": gas,
                **{str(year): cells.get(year) for year in shown},
                "± %": found[-1]["uncertainty_pct"],
                "Note": note,
            }
        )
    return lines
