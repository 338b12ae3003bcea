"""The report's recalculations: the largest real changes first, and new years and sources apart."""

from collections import defaultdict

from plumebook.diff import Recalculation
from plumebook.display import number
from plumebook.errors import counted
from plumebook.report.parts import Section, by, table
from plumebook.warehouse import Row, Warehouse

MOST_SHOWN = 40
KEYS = ("region", "year", "category", "gas")


def rows(result: Recalculation) -> tuple[list[Row], list[Row]]:
    """The changes of figures that both sides have, and the rest; each with its causes, and the largest first."""
    causes = defaultdict(list)
    for row in result.causes:
        change, unit = (row["change_t"], "t") if row["change_t"] else (row["change_co2e_t"], "t CO2e")
        amount = f"{'+' * (change > 0)}{number(float(f'{change:.4g}'))} {unit}"
        causes[tuple(row[key] for key in KEYS)].append(f"{row['cause']} {amount}")
    changed: list[Row] = []
    others: list[Row] = []
    for row in result.totals:
        old, new = (
            row[f"{side}_key"] or (row[f"{side}_co2e_t"] if row[f"{side}_t"] is None else row[f"{side}_t"])
            for side in ("old", "new")
        )
        (others if old is None or new is None else changed).append(
            {
                "Region": row["region"],
                "Year": str(row["year"]),
                "Category": row["category"],
                "Gas": row["gas"],
                "Old, t": old,
                "New, t": new,
            }
            | {"%": row["difference_pct"], "Change, t CO2e": row["difference_co2e_t"] or None}
            | {"Share of the total": row["share_of_total_pct"] and f"{row['share_of_total_pct']:+.2g} %"}
            | {"Causes": ", ".join(causes[tuple(row[key] for key in KEYS)])}
        )
    return changed, others


def section(result: Recalculation, previous: Warehouse) -> Section:
    changed, others = rows(result)
    text = f"Against {previous.path.name}. " + (
        "The causes add up to each difference." if result.totals else "No emission has changed."
    )
    points = (
        [f"New, and no recalculation: {', '.join(map(str, sorted(by(result.new_years, 'year'))))}."]
        if result.new_years
        else []
    )
    if result.national:
        largest = max(result.national, key=lambda row: abs(row["difference_co2e_t"]))
        points.append(
            f"The total has changed in {counted(len(result.national), 'year')}, most in {largest['year']}:"
            f" by {number(round(largest['difference_co2e_t'], 1))} t CO2e, or {largest['difference_pct'] or 0:+.2f} %."
        )
    folded = [
        {
            "Category": category,
            "Gases": ", ".join(sorted(by(found, "Gas"))),
            "Years": "-".join(sorted({min(by(found, "Year")), max(by(found, "Year"))})),
        }
        | {
            "Largest change, t CO2e": max((row["Change, t CO2e"] or 0 for row in found), key=abs),
            "Causes": found[0]["Causes"],
        }
        for category, found in by(others, "Category").items()
    ]
    tables = table("The largest changes", changed, MOST_SHOWN) + table(
        "Figures that only one side has", folded, MOST_SHOWN
    )
    return Section("Recalculations", text, tables=tables, points=points)
