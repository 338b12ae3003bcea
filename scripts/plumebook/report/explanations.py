"""The compiler's own words, for every category, whether it is calculated or reported."""

from plumebook.crt_layout import is_in_sum
from plumebook.exports.crt_summary_rows import COLUMN_OF
from plumebook.report import names
from plumebook.report.parts import Scope, Section, Table, table
from plumebook.report.wording import listed, spans
from plumebook.warehouse import Row, literal

MOST_ROWS = 2000
HEADINGS = {
    "method": "Method",
    "recalculation": "Recalculations",
    "improvement": "Planned improvements",
    "notation_key": "Notation keys",
}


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
    return table(caption, shown, MOST_ROWS, is_folded=about == "notation_key")


def texts(scope: Scope) -> list[Row]:
    return scope.rows(
        f"""
        select about, category, code, text, list(distinct gas) filter (gas is not null) as gases,
            list(distinct year) filter (year is not null) as years
        from {{fct_explanations}} where coalesce(year <= {scope.year}, true)
        group by about, category, code, text, gas is null, year is null order by code, text, gases, years
        """
    )


def of_category(scope: Scope, rows: list[Row], code: str, changes: list[Row] | None = None) -> dict[str, list[str]]:
    """By heading: the words on a category, its parts and, but for keys, its parents. Each follows what it is limited to.

    Where the category's `changes` are known, a reason for a recalculation is given only if it is for one of them.
    """
    passages: dict[str, list[str]] = {heading: [] for heading in HEADINGS.values()}
    for row in rows:
        is_inherited = is_in_sum(code, row["code"]) and row["about"] != "notation_key"
        if row["about"] == "recalculation" and changes is not None and not any(_is_for(row, each) for each in changes):
            continue
        if is_inherited or is_in_sum(row["code"], code):
            limits = [scope.label(row["category"]) if row["code"] != code else ""]
            limits += [listed(names.gases(row["gases"] or [])), spans(row["years"] or [])]
            limit = ", ".join(filter(None, limits))
            passages[HEADINGS[row["about"]]].append(f"{limit}: {row['text']}" if limit else row["text"])
    return passages


def _is_for(reason: Row, change: Row) -> bool:
    gases = [change["gas"], COLUMN_OF.get(change["gas"])]
    is_of_gas = not reason["gases"] or any(gas in reason["gases"] for gas in gases)
    is_of_category = is_in_sum(change["code"], reason["code"]) or is_in_sum(reason["code"], change["code"])
    return is_of_category and is_of_gas and (not reason["years"] or change["year"] in reason["years"])


def section(scope: Scope, has_recalculations: bool) -> Section:
    """The words on recalculations are in that section, if the report has one."""
    captions = {
        about: heading for about, heading in HEADINGS.items() if about != "recalculation" or not has_recalculations
    }
    found = [each for about, caption in captions.items() for each in tables(scope, about, caption)]
    return Section("Explanations", "The compiler's own words. Each category's section repeats its own.", tables=found)
