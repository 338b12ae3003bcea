"""The key categories of the greenhouse gases."""

from plumebook.report.parts import Scope, Section, table
from plumebook.report.totals import GREENHOUSE, totals_of


def section(scope: Scope) -> Section:
    totals = totals_of(scope, GREENHOUSE)
    rows = scope.rows(
        f"""
        select category as "Category", name as "Name", gas as "Gas",
            max(amount_t) / {totals.unit.tonnes} as "{totals.unit.name}",
            100 * max(share) filter (assessment = 'level' and approach = 1) as "Level, %",
            string_agg(upper(assessment[1]) || approach, ', ' order by assessment, approach) filter (is_key) as "Key by",
            case when count_if(approach = 2 and is_assessed) = 0 then 'not assessed' end as "Approach 2",
            max(tier)::text as "Tier as calculated"
        from {{fct_key_categories}} where year = {scope.year} and pool = 'CO2e' and aggregation = 'grouped' and land_use
        group by category, name, gas having bool_or(is_key) order by 5 desc, 1, 2, 3
        """
    )
    text = (
        "The rows are those of the CRT's Table 7. L is level and T trend; 1 and 2 are the approaches. Approach 1 ends"
        f" at {100 * scope.choices['key_category_threshold']:g} %. Approach 2 does not assess a row that has no uncertainty."
    )
    if rows and not totals.national[scope.year]["is_complete"]:
        text += " The total that they are ranked in is incomplete, and so may some of them be."
    caption = f"Greenhouse gases in {scope.year}, with land use"
    return Section("Key categories", text, tables=table(caption, scope.named(rows), is_folded=len(rows) > 25))
