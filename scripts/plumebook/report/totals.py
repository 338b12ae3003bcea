"""What counts in one total, of greenhouse gases or of a pollutant, at every level of the tree and in every year."""

import math
from functools import cached_property

from plumebook.crt_layout import is_in_sum
from plumebook.report import names
from plumebook.report.parts import Scope, by
from plumebook.report.wording import Unit, listed, marked, mass, per_cent_change, share, spans, unit_for
from plumebook.warehouse import Row, literal

GREENHOUSE = "CO2e"
TOTAL = "total"


class Totals:
    """The rows of `tree` have `amount_t`, in tonnes of the pool."""

    def __init__(self, scope: Scope, pool: str) -> None:
        self.scope, self.pool = scope, pool
        rows = scope.rows(
            f"select *, emissions_t as amount_t from {{fct_category_totals}} where gas = {literal(pool)} order by code, year"
        )
        self.tree = {category: {row["year"]: row for row in own} for category, own in by(rows, "category").items()}
        self.codes = {row["category"]: row["code"] for row in rows}
        self.national = {
            row["year"]: row
            for row in scope.rows(f"from {{fct_national_totals}} where pool = {literal(pool)} order by year")
        }
        self.unit: Unit = unit_for([row["total_t"] for row in self.national.values()], pool)

    @cached_property
    def lines(self) -> dict[int, list[Row]]:
        """By year. Carried emissions are inside our estimates, and are reported here."""
        amount = "co2e_t" if self.pool == GREENHOUSE else f"if(gas = {literal(self.pool)}, emissions_t, null)"
        query = f"""
            with carried as (
                select year, category, gas, sum({amount}) as carried_t, true as is_ours
                from {{fct_emission_terms}} where method = 'carried' group by year, category, gas
            ),
            lines as (
                select year, code, category, gas, is_ours, is_land_use, sum(amount_t) as amount_t, sum(abs(amount_t)) as size_t
                from {{fct_national_inventory}} where pool = {literal(self.pool)} and amount_t is not null group by all
            )
            select year, code, category, is_ours, is_land_use, amount_t, size_t,
                if(is_ours, amount_t - coalesce(carried_t, 0), 0) as calculated_t,
                if(is_ours, size_t - abs(coalesce(carried_t, 0)), 0) as calculated_size_t
            from lines left join carried using (year, category, gas, is_ours)
            order by year, code, gas
            """
        return by(self.scope.rows(query), "year")

    def calculated_share(self, category: str, year: int) -> float | None:
        """By size, so that a removal counts as much as an emission."""
        code = self.codes.get(category, TOTAL if category == TOTAL else "")
        lines = [line for line in self.lines.get(year, []) if is_in_sum(line["code"], code)]
        size_t = sum(line["size_t"] for line in lines)
        return sum(line["calculated_size_t"] for line in lines) / size_t if size_t else None

    def origin(self, category: str, year: int) -> str:
        calculated = self.calculated_share(category, year)
        if calculated is None:
            return ""
        if calculated < 1e-9:
            return "The figure is carried as reported."
        if calculated > 1 - 1e-9:
            return "The figure is calculated here."
        return f"Of the figure, {share(calculated)} is calculated here, and the rest is carried as reported."

    def series(self, category: str) -> list[Row]:
        """The years that have a number."""
        return [row for row in self.tree.get(category, {}).values() if row["amount_t"] is not None]

    def at(self, category: str, year: int) -> Row | None:
        return self.tree.get(category, {}).get(year)

    def children(self, category: str) -> list[str]:
        return [name for name, years in self.tree.items() if next(iter(years.values()))["parent"] == category]

    def base_year(self, category: str = TOTAL) -> int | None:
        """The inventory's, if the category has a number in it, or else its first."""
        years = [row["year"] for row in self.series(category)]
        stated = self.scope.choices["base_year"]
        return stated if stated in years else min(years, default=None)

    def has_land_use(self, year: int) -> bool:
        row = self.national[year]
        return abs(row["total_t"] - row["without_land_use_t"]) > 1e-9 * abs(row["total_t"])

    def is_whole(self, year: int) -> bool:
        """Whether the year's sum has every sector that other years have. If not, it has no place in a trend."""
        has_less = not self.national[year]["is_national"] and any(row["is_national"] for row in self.national.values())
        return not self.national[year]["lacking_sectors"] and not has_less

    def comparable_years(self) -> list[int]:
        """Those to show beside the report's year. If that lacks a sector itself, they are all shown, and marked."""
        if self.scope.year in self.national and self.is_whole(self.scope.year):
            return [year for year in self.national if self.is_whole(year)]
        return list(self.national)

    def change(self, base: Row | None, last: Row | None) -> float | None:
        """Of the total, in per cent. There is none from or to a year that lacks a sector."""
        is_comparable = base and last and self.is_whole(base["year"]) and self.is_whole(last["year"])
        return change_pct(base, last) if is_comparable else None

    def left_out(self, until: float = math.inf) -> str:
        years = {year for year in self.national if year <= until} - set(self.comparable_years())
        return f"Left out, since they lack whole sectors: {spans(years)}." if years else ""

    def called(self, year: int) -> str:
        """Only a sum that has all the sectors is the national total."""
        name = "the national total" if self.national[year]["is_national"] else "the sum of what is covered"
        return f"{name} with land use" if self.has_land_use(year) else name

    def weight(self, category: str, year: int) -> str:
        """Its share of the total. That is without land use, whose removals could bring the shares above 100 %."""
        row, national = self.tree[category][year], self.national[year]
        is_land_use = any(line["is_land_use"] for line in self.lines[year] if is_in_sum(line["code"], row["code"]))
        if is_land_use or not 0 < row["amount_t"] <= national["without_land_use_t"]:
            return ""
        whole = self.called(year).replace("with land use", "without land use")
        caveat = "" if national["is_complete"] else ", which is incomplete"
        return f"That is {share(row['amount_t'] / national['without_land_use_t'])} of {whole}{caveat}."

    def against_base(self, category: str, year: int) -> str:
        """A clause to follow the year's figure, such as ", 12.0 % below 1990"."""
        base, last = self.at(category, self.base_year(category) or year), self.at(category, year)
        if not base or not last or base["year"] >= year:
            return ""
        if category == TOTAL and not (self.is_whole(base["year"]) and self.is_whole(year)):
            return ""
        change = change_pct(base, last)
        if change is None:
            text = f", against {mass(base['amount_t'], self.pool)} in {base['year']}"
        elif abs(change) < 0.05:
            text = f", about the same as in {base['year']}"
        else:
            text = f", {abs(change):,.1f} % {'above' if change > 0 else 'below'} {base['year']}"
        lacking = [str(row["year"]) for row in (base, last) if not row["is_complete"]]
        return f"{text}, though {listed(lacking)} {'are' if lacking[1:] else 'is'} incomplete" if lacking else text

    def statement(self, category: str, year: int) -> str:
        """Such as "412 kt CO2e in 2023, 12.0 % below 1990"."""
        row = self.tree[category][year]
        comparison = self.against_base(category, year)
        caveat = "" if comparison or row["is_complete"] else ", which is incomplete"
        return f"{mass(row['amount_t'], self.pool)} in {year}{comparison}{caveat}"


def change_pct(base: Row | None, last: Row | None) -> float | None:
    if not base or not last or base["year"] >= last["year"] or None in (base["amount_t"], last["amount_t"]):
        return None
    change = per_cent_change(base["amount_t"], last["amount_t"])
    return None if change is None else marked(change, base["is_complete"] and last["is_complete"])


def cell(row: Row | None, unit: Unit) -> float | str | None:
    if row is None:
        return None
    return row["notation_key"] if row["amount_t"] is None else unit.of(row["amount_t"], row["is_complete"])


def pools(scope: Scope) -> list[str]:
    """Those with a total in the report's year: greenhouse gases, and then the pollutants in the NFR's order."""
    rows = scope.rows(f"select pool from {{fct_national_totals}} where year = {scope.year} and total_t is not null")
    return sorted({row["pool"] for row in rows}, key=lambda pool: (pool != GREENHOUSE, names.gas_order(pool)))


def totals_of(scope: Scope, pool: str | None = None) -> Totals:
    """Read once for each report. Without a pool, it is the one that the report opens with."""
    pool = pool or next(iter(pools(scope)), GREENHOUSE)
    if pool not in scope.totals:
        scope.totals[pool] = Totals(scope, pool)
    return scope.totals[pool]
