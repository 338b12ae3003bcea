"""The compiler's own words, for every category, whether it is calculated or reported."""

from plumebook.report.parts import Scope, Section, Table, table
from plumebook.warehouse import literal

MOST_ROWS = 2000


def tables(scope: Scope, about: str, caption: str) -> list[Table]:
    """Categories with the same words share a row. The years of a recalculation are those that it changes."""
    rows = scope.rows(
        f"""
        with texts as (
            select text, region, category, string_agg(distinct gas, ', ' order by gas) as gases,
                string_agg(distinct year::text, ', ' order by year::text) as years
            from {{fct_explanations}} where about = {literal(about)} group by text, region, category
        )
        select list(category order by category) as categories, region, gases, years, text
        from texts group by all order by categories, text
        """
    )
    shown = [
        {
            "Category": ", ".join(row["categories"]) if row["categories"][1:] else scope.label(row["categories"][0]),
            "Region": None if scope.region else row["region"],
            "Gas": row["gases"],
            "Year": row["years"],
            "Text": row["text"],
        }
        for row in rows
    ]
    return table(caption, shown, MOST_ROWS)


def section(scope: Scope, has_recalculations: bool) -> Section:
    """The words on recalculations are in that section, if the report has one."""
    captions = {"method": "Methods", "recalculation": "Recalculations", "improvement": "Planned improvements"}
    captions["notation_key"] = "Notation keys"
    if has_recalculations:
        del captions["recalculation"]
    found = [each for about, caption in captions.items() for each in tables(scope, about, caption)]
    return Section("Explanations", "The compiler's own words, from the table explanations.", tables=found)
