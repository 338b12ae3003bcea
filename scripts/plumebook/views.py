"""How each category is shown, from the seed category_views. One that it does not list is shown whole, by itself."""

from plumebook.project import seed
from plumebook.warehouse import literal


def setting(name: str, category: str) -> str:
    return next((row[name] for row in seed("category_views") if category.startswith(row["category_prefix"])), "")


def _by_category(name: str, then: str, otherwise: str) -> str:
    cases = "".join(
        f" when starts_with(category, {literal(row['category_prefix'])}) then {then.format(literal(row[name]))}"
        for row in seed("category_views")
        if row[name]
    )
    return f"(case when false then null{cases} else {otherwise} end)"


# SQL, for rows that have a category and a gas.
IS_MAIN_GAS = _by_category("main_gases", "gas in string_split({}, ' ')", "true")
CHART = _by_category("chart", "{}", "category")
