"""The report's recalculations: the largest changes of what counts first, and new years apart."""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any

from plumebook.crt_layout import is_in_sum
from plumebook.diff import note
from plumebook.errors import counted
from plumebook.recalculation import Recalculation
from plumebook.report import names
from plumebook.report.parts import Scope, Section, Table, by, table
from plumebook.report.wording import figure, in_sentence, listed, mass, per_cent_change, spans, unit_for
from plumebook.warehouse import Row, Warehouse

MOST_SHOWN = 40
# What is left of changes that cancel, as a share of the figures that changed
DUST = 1e-10
KEYS = ("region", "year", "category", "gas", "is_counted")
# The causes that are not parameters
CAUSES = {
    "gwp": "Global warming potentials",
    "reported_emissions": "Reported figure",
    "method": "Change of method",
    "bunkers": "Fuel or factors of the bunkers",
}


def _cause(name: str) -> str:
    return CAUSES.get(name) or names.parameter(name)


def rows(result: Recalculation, scope: Scope | None = None) -> tuple[list[Row], list[Row]]:
    """The changes that count in the total, and the rest; each with its causes, and the largest first."""
    causes = defaultdict(list)
    for row in result.causes:
        change_t, substance = (row["change_t"], "") if row["change_t"] else (row["change_co2e_t"] or 0, "CO2e")
        causes[tuple(row[key] for key in KEYS)].append(
            f"{_cause(row['cause'])} {mass(change_t, substance, signed=True)}"
        )
    co2e = unit_for([row["difference_co2e_t"] for row in result.totals], "CO2e")
    changes: dict[bool, list[Row]] = {True: [], False: []}
    for row in result.totals:
        changes[row["is_counted"]].append(
            {
                "Region": None if scope and scope.region else row["region"],
                "Year": str(row["year"]),
                "Category": scope.label(row["category"]) if scope else row["category"],
                "Gas": names.gas(row["gas"]),
                **_old_and_new(row),
                f"Change, {co2e.name}": co2e.of(row["difference_co2e_t"] or None),
                "Share of the total without land use": _share(row["share_of_total_pct"]),
                "Causes": "; ".join(causes[tuple(row[key] for key in KEYS)]),
                "Note": note(row | {"takeover": None, "is_reported": False}),
            }
        )
    return changes[True], changes[False]


def _share(pct: float | None) -> str | None:
    if not pct:
        return None
    return "under 0.001 %" if abs(pct) < 0.001 else f"{'+' if pct > 0 else ''}{figure(float(f'{pct:.2g}'))} %"


def _old_and_new(change: Row) -> Row:
    """A basket of gases has no mass, and is shown in CO2e."""
    is_basket = change["old_t"] is None and change["new_t"] is None
    old_t, new_t = (change[f"{side}_co2e_t" if is_basket else f"{side}_t"] for side in ("old", "new"))
    unit = unit_for([old_t, new_t], "CO2e" if is_basket else "")
    return {
        "Old": change["old_key"] if old_t is None else unit.of(old_t),
        "New": change["new_key"] if new_t is None else unit.of(new_t),
        "Unit": None if old_t is None and new_t is None else unit.name,
        "%": per_cent_change(old_t, new_t),
    }


def of_category(result: Recalculation, code: str, codes: dict[str, str]) -> Recalculation:
    """The changes of a category and its parts, and any takeover above that it is a part of. Each gets its `code`."""
    totals = []
    for row in result.totals:
        changed = codes.get(row["category"]) or row["category"]
        if is_in_sum(changed, code) or (row["takeover"] and is_in_sum(code, changed)):
            totals.append(row | {"code": changed})
    kept = {tuple(row[key] for key in KEYS) for row in totals}
    return replace(
        result, totals=totals, causes=[row for row in result.causes if tuple(row[key] for key in KEYS) in kept]
    )


def sentences(own: Recalculation, scope: Scope, code: str) -> str:
    """What `of_category` found, in words. The amounts are those of the year that changed most."""
    if not own.totals:
        return "It has not been recalculated."
    text = f"It has been recalculated for {spans(row['year'] for row in own.totals)}."
    above = {row["category"] for row in own.totals if not is_in_sum(row["code"], code)}
    if above:
        text += f" It is a part of {listed(map(scope.label, sorted(above)))}, whose change the table gives as a whole."
    causes = [row for row in own.causes if row["is_counted"] and row["change_co2e_t"] and row["category"] not in above]
    if not causes:
        return text if any(row["is_counted"] for row in own.totals) else f"{text} No change counts in the total."
    dust_t = DUST * max(abs(row[column] or 0) for row in own.totals for column in ("old_co2e_t", "new_co2e_t"))
    by_year = _net_changes(causes, "year", dust_t)
    if not by_year:
        return f"{text} The changes of its parts cancel, so its total is as it was."
    year = max(by_year, key=lambda year: (abs(by_year[year]), year))
    change = f"The largest change is in {year}" if len(by_year) > 1 else f"The change is in {year}"
    text += f" {change}, by {mass(by_year[year], 'CO2e', signed=True)}."
    by_cause = _net_changes(by(causes, "year")[year], "cause", dust_t)
    ranked = sorted(by_cause, key=lambda cause: -abs(by_cause[cause]))
    if len(ranked) == 1:
        return f"{text} Its cause is: {in_sentence(_cause(ranked[0]))}."
    named = [f"{in_sentence(_cause(cause))} ({mass(by_cause[cause], 'CO2e', signed=True)})" for cause in ranked]
    return f"{text} Its causes are: {'; '.join(named)}." if named else text


def _net_changes(causes: list[Row], key: str, dust_t: float) -> dict[Any, float]:
    """In t CO2e, for each value of the key whose changes do not cancel."""
    sums = {value: sum(row["change_co2e_t"] for row in rows) for value, rows in by(causes, key).items()}
    return {value: change_t for value, change_t in sums.items() if abs(change_t) > dust_t}


def largest(caption: str, changes: list[Row], most: int = MOST_SHOWN) -> list[Table]:
    """Each category and gas gets a row before any gets a second, so that the years of one cannot bury the rest."""
    seen: Counter[tuple[object, ...]] = Counter()
    turns = defaultdict(list)
    for row in changes:
        series = (row.get("Region"), row["Category"], row["Gas"])
        seen[series] += 1
        turns[seen[series]].append(row)
    return table(caption, [row for turn in turns.values() for row in turn], most)


def section(result: Recalculation, previous: Warehouse, scope: Scope | None = None) -> Section:
    changed, others = rows(result, scope)
    outcome = "The causes add up to each difference." if result.totals else "No emission has changed."
    points = []
    if years := sorted(by(result.new_years, "year")):
        named = ", ".join(map(str, years)) if len(years) <= 3 else f"{len(years)} years from {years[0]} to {years[-1]}"
        points.append(f"New, and no recalculation: {named}.")
    if result.national:
        most = max(result.national, key=lambda row: abs(row["difference_co2e_t"]))
        caveat = "" if most["is_complete"] else ", between totals that are not both complete"
        share = per_cent_change(most["old_co2e_t"], most["new_co2e_t"])
        per_cent = "" if share is None else f", or {share:+.2f} %"
        points.append(
            f"The total has changed in {counted(len(result.national), 'year')}, most in {most['year']}:"
            f" by {mass(most['difference_co2e_t'], 'CO2e', signed=True)}{per_cent}{caveat}."
        )
    for cause, moves in by(result.moves, "cause").items():
        points.append(f"With the amount as it was, {cause}: {', '.join(sorted(by(moves, 'category')))}.")
    tables = largest("The largest changes: each category's largest, and then its other years", changed)
    tables += largest("Estimates that do not count in the total", others, 10)
    return Section("Recalculations", f"Against {previous.path.name}. {outcome}", tables=tables, points=points)
