"""The report's recalculations: the largest changes of what counts first, and new years apart."""

from collections import Counter, defaultdict

from plumebook.diff import note
from plumebook.display import number
from plumebook.errors import counted
from plumebook.recalculation import Recalculation
from plumebook.report.parts import Section, Table, by, rounded, table
from plumebook.warehouse import Row, Warehouse

MOST_SHOWN = 40
KEYS = ("region", "year", "category", "gas", "is_counted")


def rows(result: Recalculation) -> tuple[list[Row], list[Row]]:
    """The changes that count in the total, and the rest; each with its causes, and the largest first."""
    causes = defaultdict(list)
    for row in result.causes:
        change, unit = (row["change_t"], "t") if row["change_t"] else (row["change_co2e_t"], "t CO2e")
        sign = "+" if change > 0 else ""
        causes[tuple(row[key] for key in KEYS)].append(f"{row['cause']} {sign}{rounded(change)} {unit}")
    changes: dict[bool, list[Row]] = {True: [], False: []}
    for row in result.totals:
        changes[row["is_counted"]].append(
            {
                "Region": row["region"],
                "Year": str(row["year"]),
                "Category": row["category"],
                "Gas": row["gas"],
                "Old, t": _figure(row, "old"),
                "New, t": _figure(row, "new"),
                "%": row["difference_pct"],
                "Change, t CO2e": row["difference_co2e_t"] or None,
                "Share of the total": row["share_of_total_pct"] and f"{row['share_of_total_pct']:+.2g} %",
                "Causes": ", ".join(causes[tuple(row[key] for key in KEYS)]),
                "Note": note(row | {"takeover": None, "is_reported": False}),
            }
        )
    return changes[True], changes[False]


def _figure(change: Row, side: str) -> float | str | None:
    """A basket of gases has no mass, and is shown in CO2e."""
    mass_t = change[f"{side}_t"]
    return mass_t if mass_t is not None else change[f"{side}_key"] or change[f"{side}_co2e_t"]


def largest(caption: str, changes: list[Row], most: int = MOST_SHOWN) -> list[Table]:
    """Each category and gas gets a row before any gets a second, so that the years of one cannot bury the rest."""
    seen: Counter[tuple[object, ...]] = Counter()
    turns = defaultdict(list)
    for row in changes:
        series = (row.get("Region"), row["Category"], row["Gas"])
        seen[series] += 1
        turns[seen[series]].append(row)
    return table(caption, [row for turn in turns.values() for row in turn], most)


def section(result: Recalculation, previous: Warehouse) -> Section:
    changed, others = rows(result)
    outcome = "The causes add up to each difference." if result.totals else "No emission has changed."
    points = []
    if years := sorted(by(result.new_years, "year")):
        named = ", ".join(map(str, years)) if len(years) <= 3 else f"{len(years)} years from {years[0]} to {years[-1]}"
        points.append(f"New, and no recalculation: {named}.")
    if result.national:
        most = max(result.national, key=lambda row: abs(row["difference_co2e_t"]))
        points.append(
            f"The total has changed in {counted(len(result.national), 'year')}, most in {most['year']}:"
            f" by {number(round(most['difference_co2e_t'], 1))} t CO2e, or {most['difference_pct'] or 0:+.2f} %."
        )
    for cause, moves in by(result.moves, "cause").items():
        points.append(f"With the amount as it was, {cause}: {', '.join(sorted(by(moves, 'category')))}.")
    tables = largest("The largest changes: each category's largest, and then its other years", changed)
    tables += largest("Estimates that do not count in the total", others, 10)
    return Section("Recalculations", f"Against {previous.path.name}. {outcome}", tables=tables, points=points)
