"""A category's emissions through the years: a sentence, a chart and a table."""

import math
from collections import defaultdict

from markupsafe import Markup

from plumebook.report import charts, names
from plumebook.report.parts import Scope, Table, by, table
from plumebook.report.totals import GREENHOUSE, Totals, totals_of
from plumebook.report.wording import margin_of, mass, rounded, some_years, unit_for
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row

MOST_PARTS = 8
KEY_WORDS = {"NO": "does not occur (NO)", "IE": "is included elsewhere (IE)", "NA": "is not applicable (NA)"}


class Emissions:
    """`counted` is the tree by gas, and `estimates` what is calculated, whether it counts or not."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        until = f"year <= {scope.year}"
        self.counted = by(
            scope.rows(f"from {{fct_category_totals}} where {until} and gas <> 'CO2e' order by year"), "category"
        )
        estimates = f"""
            select year, category, gas, emissions_t, co2e_t, own.notation_key, own.is_complete,
                coalesce(taken_from = 'calculated', false) as is_counted
            from {{fct_emissions}} as own
            left join (select distinct year, category, gas, taken_from from {{fct_coverage}} where taken_from = 'calculated')
                using (year, category, gas)
            where {until} and {IS_MAIN_GAS} order by year
            """
        self.estimates = dict(by(scope.rows(estimates), "category"))
        parts = f"""
            select year, category, gas, source, ipcc_group, sum(emissions_t) as emissions_t, sum(co2e_t) as co2e_t,
                bool_and(is_complete) as is_complete
            from {{fct_emissions_by_source}} left join dim_fuel using (fuel)
            where {until} and {IS_MAIN_GAS} group by all order by all
            """
        self.parts = by(scope.rows(parts), "category")
        intervals = scope.rows(f"from {{fct_uncertainty}} where {until} and approach = 1")
        self.intervals = {(row["category"], row["gas"], row["year"]): row for row in intervals}

    def totals(self, category: str) -> Totals:
        """Of greenhouse gases, or else of the first pollutant that is calculated."""
        rows = [row for row in self.estimates.get(category, []) if row["emissions_t"] is not None]
        pollutants = [row["gas"] for row in rows if names.is_pollutant(row["gas"])]
        if any(row["co2e_t"] is not None for row in rows):
            return totals_of(self.scope, GREENHOUSE)
        return totals_of(self.scope, min(pollutants, key=names.gas_order, default=None))

    def _calculated(self, category: str, pool: str) -> dict[int, Row]:
        """The sum of the estimates in each year that has one."""
        sums = {}
        for year, rows in by(_in_pool(self.estimates.get(category, []), pool), "year").items():
            if amounts := [row["amount_t"] for row in rows if row["amount_t"] is not None]:
                sums[year] = {
                    "amount_t": sum(amounts),
                    "is_complete": all(row["is_complete"] for row in rows),
                    "is_counted": all(row["is_counted"] for row in rows if row["amount_t"]),
                    "is_partly_counted": any(row["is_counted"] for row in rows if row["amount_t"]),
                }
        return sums

    def _series(self, category: str, totals: Totals) -> dict[int, Row]:
        return {row["year"]: row for row in totals.series(category) if row["year"] <= self.scope.year}

    def text(self, category: str) -> str:
        totals = self.totals(category)
        counted, calculated = self._series(category, totals), self._calculated(category, totals.pool)
        if not counted and not calculated:
            return "It has only notation keys."
        year, sentences = max([*counted, *calculated]), []
        if year in counted:
            amount_t = counted[year]["amount_t"]
            subject = "Net emissions and removals" if amount_t < 0 else "Emissions"
            verb = "are projected at" if year >= (self.scope.choices["first_projected_year"] or math.inf) else "were"
            sentences.append(f"{subject} {verb} {totals.statement(category, year)}.")
            sentences += [totals.weight(category, year), totals.origin(category, year)]
            interval = self.intervals.get((category, totals.pool, year))
            if interval and interval["uncertainty_pct"] and _agree(interval["estimate_t"], amount_t):
                sentences.append(_uncertainty(interval, totals.pool))
        if year in calculated and not calculated[year]["is_counted"]:
            own = calculated[year]
            caveat = "" if own["is_complete"] else ", which is incomplete"
            fate = "Only some of its gases count" if own["is_partly_counted"] else "It does not count"
            sentences.append(
                f"The calculation gives {mass(own['amount_t'], totals.pool)} in {year}{caveat}. {fate} in the total."
            )
        if year < self.scope.year:
            sentences.append(self._without_a_figure(category, totals))
        return " ".join(filter(None, sentences))

    def _without_a_figure(self, category: str, totals: Totals) -> str:
        rows = [row for row in _in_pool(self.counted[category], totals.pool) if row["year"] == self.scope.year]
        keys = {key for row in rows for key in (row["notation_key"] or "NE").split(",")}
        if keys and keys <= KEY_WORDS.keys():
            words = [KEY_WORDS[key] for key in sorted(keys - {"NA"} or keys)]
            return f"In {self.scope.year} it {' or '.join(words)}."
        return f"There is no figure for {self.scope.year}."

    def figures(self, category: str) -> list[tuple[str, Markup]]:
        totals = self.totals(category)
        counted, calculated = self._series(category, totals), self._calculated(category, totals.pool)
        unit = unit_for([row["amount_t"] for row in (*counted.values(), *calculated.values())], totals.pool)
        is_all_ours = counted.keys() == calculated.keys() and all(
            _agree(row["amount_t"], counted[year]["amount_t"]) for year, row in calculated.items()
        )
        if calculated and not is_all_ours:
            rows = [
                {"year": year, "name": name, "amount": unit.of(row["amount_t"]), "is_complete": row["is_complete"]}
                for name, series in (("Counted in the total", counted), ("Calculated here", calculated))
                for year, row in series.items()
            ]
            draw = charts.lines if len(by(rows, "year")) > 1 else charts.columns
            return [("What counts, and what is calculated", draw(rows, unit.name))]
        kind, parts = self._parts(category, totals) if calculated else self._reported_parts(category, totals)
        amounts: dict[tuple[str, int], float] = defaultdict(float)
        sizes = {name: sum(abs(row["amount_t"]) for row in own) for name, own in by(parts, "name").items()}
        named = sorted(sizes, key=lambda name: (-sizes[name], name))[:MOST_PARTS]
        for row in sorted(parts, key=lambda row: -sizes[row["name"]]):
            amounts[row["name"] if row["name"] in named else "Others", row["year"]] += row["amount_t"]
        rows = [
            {"year": year, "name": name, "amount": unit.of(amount_t), "is_complete": counted[year]["is_complete"]}
            for (name, year), amount_t in amounts.items()
        ]
        return [(f"Emissions by {kind}", charts.columns(rows, unit.name))] if rows else []

    def _parts(self, category: str, totals: Totals) -> tuple[str, list[Row]]:
        rows = [row for row in _in_pool(self.parts[category], totals.pool) if row["amount_t"]]
        if any(row["ipcc_group"] for row in rows):
            return "fuel", [
                row | {"name": names.code("ipcc_group", row["ipcc_group"]) or "Not by fuel"} for row in rows
            ]
        if len(by(rows, "source")) > 1:
            return "source", [row | {"name": self.scope.source(row["source"])} for row in rows]
        return "gas", [row | {"name": names.gas(row["gas"])} for row in rows]

    def _reported_parts(self, category: str, totals: Totals) -> tuple[str, list[Row]]:
        rows = [row for row in _in_pool(self.counted[category], totals.pool) if row["amount_t"]]
        return "gas", [row | {"name": names.gas(row["gas"])} for row in rows]

    def tables(self, category: str) -> list[Table]:
        """An estimate has a row of its own where it is not what counts."""
        estimates, counted = self.estimates.get(category, []), self.counted[category]
        gases = {row["gas"] for row in estimates}
        gases |= {row["gas"] for row in _in_pool(counted, self.totals(category).pool) if row["amount_t"] is not None}
        years = some_years(row["year"] for row in (*estimates, *counted) if row["gas"] in gases)
        lines = []
        for gas in sorted(gases, key=names.gas_order):
            own = [row for row in estimates if row["gas"] == gas]
            of_gas = [row for row in counted if row["gas"] == gas]
            apart = [row for row in own if not row["is_counted"]]
            # A basket of gases has no mass.
            is_basket = any(row["emissions_t"] is None and row["co2e_t"] is not None for row in of_gas)
            column = "co2e_t" if is_basket else "emissions_t"
            unit = unit_for([row[column] for row in of_gas + apart], GREENHOUSE if is_basket else "")
            for rows, note in ((of_gas, None), (apart, "calculated, and does not count")):
                cells: Row = dict.fromkeys(map(str, years))
                for row in (shown := [row for row in rows if row["year"] in years]):
                    cells[str(row["year"])] = (
                        row["notation_key"] if row[column] is None else unit.of(row[column], row["is_complete"])
                    )
                if shown:
                    last_year = shown[-1]["year"]
                    # The interval of an estimate says nothing of a reported figure that counts in its place.
                    is_ours = bool(note) or any(row["is_counted"] for row in own if row["year"] == last_year)
                    interval = self.intervals.get((category, gas, last_year)) if is_ours else None
                    lines.append(
                        {
                            "Gas": names.gas(gas),
                            "Unit": unit.name,
                            **cells,
                            "± %": margin_of(interval),
                            "Note": note,
                        }
                    )
        return table("Emissions, and their uncertainty" if estimates else "Emissions", lines, is_folded=not estimates)


def _uncertainty(interval: Row, pool: str) -> str:
    per_cent = margin_of(interval)
    if isinstance(per_cent, float):
        return f"The uncertainty is ± {per_cent:,.1f} %."
    unit = unit_for([interval["estimate_t"]], pool)
    lower, upper = (rounded(interval[end] / unit.tonnes) for end in ("lower_t", "upper_t"))
    return f"The 95 % interval is {lower} to {upper} {unit.name}, or {per_cent} %."


def _agree(one: float | None, other: float) -> bool:
    return one is not None and math.isclose(one, other, rel_tol=1e-6)


def _in_pool(rows: list[Row], pool: str) -> list[Row]:
    """With `amount_t`. Rows that have only a notation key are kept, since they may make a sum incomplete."""
    if pool != GREENHOUSE:
        return [row | {"amount_t": row["emissions_t"]} for row in rows if row["gas"] == pool]
    return [row | {"amount_t": row["co2e_t"]} for row in rows if names.is_greenhouse(row["gas"])]
