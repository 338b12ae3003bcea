"""The total and the largest categories through the years, whether they are calculated or reported."""

import math

from markupsafe import Markup

from plumebook.crt_layout import is_in_sum
from plumebook.project import seed
from plumebook.report import charts, names, summary
from plumebook.report.parts import Scope, Section, table
from plumebook.report.totals import GREENHOUSE, TOTAL, Totals, cell, pools, totals_of
from plumebook.report.wording import capital, margin_of, some_years, unit_for
from plumebook.warehouse import Row, literal

MOST_CHARTS = 11
MOST_POLLUTANT_CHARTS = 6
# A category with more than this share of the total is shown by its parts, down to those that have a method.
LARGE = 0.05
WITH_A_METHOD = [row["crt_code"] for row in seed("categories")]


def section(scope: Scope) -> Section:
    totals = totals_of(scope)
    if not totals.series(TOTAL):
        return Section("Trends", "")
    categories = largest(totals)
    if len(totals.series(TOTAL)) == 1:
        rows = [
            row | {"name": scope.label(category), "amount": totals.unit.of(row["amount_t"])}
            for category in categories
            for row in totals.series(category)
        ]
        figures = [("The largest categories", charts.columns(rows, totals.unit.name))] if rows else []
        return Section("Trends", "There is one year only, and so no trend.", figures)
    text = (
        "The total, the largest categories, and the largest of each sector, whether calculated or reported. A band is"
        " the 95 % interval: from Monte Carlo where it has been run, else from error propagation. Dashes are projections."
    )
    bands = _bands(totals)
    figures = [_figure(totals, category, bands) for category in (TOTAL, *categories)]
    return Section("Trends", text, figures)


def largest(totals: Totals) -> list[str]:
    """By their size in the report's year. None of them holds another."""

    def size(category: str) -> float:
        row = totals.at(category, totals.scope.year)
        return abs(row["amount_t"] or 0) if row else 0

    sectors = totals.children(TOTAL)
    whole = sum(map(size, sectors))

    def parts(category: str) -> list[str]:
        code, children = totals.codes[category], totals.children(category)
        has_methods_below = code not in WITH_A_METHOD and any(is_in_sum(other, code) for other in WITH_A_METHOD)
        is_to_split = category in sectors or (has_methods_below and size(category) > LARGE * whole)
        # Much of it may be reported without saying in which part.
        if is_to_split and children and sum(map(size, children)) >= 0.9 * size(category):
            return [part for child in children for part in parts(child)]
        return [category] if size(category) else []

    ranked = [sorted(parts(sector), key=size, reverse=True) for sector in sectors]
    leaders = [own[0] for own in ranked if own]
    others = sorted((category for own in ranked for category in own[1:]), key=size, reverse=True)
    return sorted(leaders + others[: max(MOST_CHARTS - len(leaders), 0)], key=size, reverse=True)


def _bands(totals: Totals) -> dict[tuple[str, int], Row]:
    rows = totals.scope.rows(
        f"""
        from {{fct_uncertainty}} where gas = {literal(totals.pool)} and estimate_t is not null
        qualify approach = max(approach) over (partition by category, year)
        """
    )
    return {(row["category"], row["year"]): row for row in rows}


def _figure(totals: Totals, category: str, bands: dict[tuple[str, int], Row]) -> tuple[str, Markup]:
    scope, series = totals.scope, totals.series(category)
    if category == TOTAL:
        series = [row for row in series if row["year"] in totals.comparable_years()]
    unit = unit_for([row["amount_t"] for row in series], totals.pool)
    rows = []
    for row in series:
        band = bands.get((category, row["year"]))
        # The interval of an estimate says nothing of a reported figure that counts in its place.
        if not band or not math.isclose(band["estimate_t"], row["amount_t"], rel_tol=1e-6):
            band = {"lower_t": None, "upper_t": None}
        rows.append(
            {
                "year": row["year"],
                "estimate_t": unit.of(row["amount_t"]),
                "lower_t": unit.of(band["lower_t"]),
                "upper_t": unit.of(band["upper_t"]),
                "is_projected": row["year"] >= (scope.choices["first_projected_year"] or math.inf),
                "is_complete": row["is_complete"],
            }
        )
    year = max((row["year"] for row in series if row["year"] <= scope.year), default=series[0]["year"])
    caption, text = scope.label(category), f"{totals.statement(category, year)}. {totals.origin(category, year)}"
    if category == TOTAL:
        caption = capital(totals.called(year).removeprefix("the "))
        caption = caption if totals.pool == GREENHOUSE else f"{totals.pool}: {caption[0].lower()}{caption[1:]}"
        text += f" {totals.left_out()}"
    return caption, charts.trend(rows, unit.name) + charts.note(text.strip())


def pollutants(scope: Scope) -> Section:
    every = [totals_of(scope, pool) for pool in pools(scope) if pool != GREENHOUSE]
    years = some_years((year for totals in every for year in totals.national if year <= scope.year), 5)
    rows = []
    for totals in every:
        unit = unit_for(row["amount_t"] for row in totals.series(TOTAL))
        calculated = totals.calculated_share(TOTAL, scope.year)
        interval = next(iter(summary.intervals(scope, totals.pool)), None)
        has_interval = interval and interval["covered_share"]
        notes = [None if totals.national[scope.year]["is_national"] else "not a national total"]
        notes.append(interval["caveats"] if interval and has_interval else None)
        rows.append(
            {
                "Pollutant": names.gas(totals.pool),
                "Unit": unit.name,
                **{str(year): cell(totals.at(TOTAL, year), unit) for year in years},
                f"Since {years[0]}, %": totals.change(totals.at(TOTAL, years[0]), totals.at(TOTAL, scope.year)),
                "Calculated, %": calculated and 100 * calculated,
                "± %": margin_of(interval) if has_interval else None,
                "Note": "; ".join(filter(None, notes)),
            }
        )
    charted = [totals for totals in every if len(totals.series(TOTAL)) > 1][:MOST_POLLUTANT_CHARTS]
    figures = [_figure(totals, TOTAL, _bands(totals)) for totals in charted]
    text = "The sum of each air pollutant, calculated and reported together."
    return Section("Air pollutants", text, figures, table("Totals of the air pollutants", rows))
