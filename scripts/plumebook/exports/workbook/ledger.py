"""Reads the ledger of one inventory and region, with the bunkers' beside it."""

import math
import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from plumebook.errors import UserError
from plumebook.warehouse import Row, Warehouse, condition

# What tells a term from the others of its gas, in the order of a sheet.
KEYS = ("source", "stage", "fuel", "size_class", "pathway", "discharge", "plant", "part")
TERMS = """(
    from fct_emission_terms
    union all by name
    select *, co2e_t / nullif(emissions_t, 0) as gwp, concat_ws('|', gas, source, stage, fuel) as term_key
    from fct_bunker_terms where emissions_t is not null
)"""
FACTORS = "(from fct_term_factors union all by name from fct_bunker_factors)"
TOTALS = """(
    select *, false as is_memo from fct_emissions union all by name select *, true as is_memo from fct_bunkers
)"""
SET_ASIDE = """(
    from fct_coverage semi join fct_emissions using (inventory, region, year, category, gas) where taken_from = 'reported'
)"""
YEAR_IN_ID = re.compile(r"\|((1[89]|2[01])\d\d(@[^|]*)?|all years)(?=\||$)")


class Factor(NamedTuple):
    parameter: str
    series: str
    value: float | None
    unit: str
    origin: str
    reference: str
    is_activity: bool


@cache
def series_of(variable_id: str) -> str:
    """A variable without its year. For an input table, or a factor that copies one, that is its series_key."""
    name, _, rest = YEAR_IN_ID.sub("", variable_id).partition("|")
    return rest if rest.startswith(f"{name}|") else f"{name}|{rest}"


def categories_within(warehouse: Warehouse, chosen: Row, wanted: str | None) -> dict[str, str]:
    """The names of the calculated categories that are `wanted` or below it, in the order of the tree."""
    where, parameters = condition(chosen)
    ours = warehouse.rows(
        f"""
        select category, coalesce(min(label), '') as label, coalesce(min(crt_code), category) as code
        from (select distinct category from {TOTALS} where {where})
        left join (from dim_category where crt_code is not null) using (category)
        group by category order by code
        """,
        parameters,
    )
    if not ours:
        raise UserError(
            f"Nothing is calculated for {chosen['region']} here, so there is no calculation to write."
            " Reported figures are in export crt and export nfr."
        )
    if wanted is None:
        return {row["category"]: row["label"] for row in ours}
    within = [row for row in ours if _plain(wanted) in _with_parents(row)]
    if not within:
        raise UserError(
            f'Nothing is calculated in category "{wanted}" here.'
            f" Name one of these, or a category above them: {', '.join(row['category'] for row in ours)}."
        )
    return {row["category"]: row["label"] for row in within}


def _plain(code: str) -> str:
    return "".join(filter(str.isalnum, code.casefold()))


def _with_parents(category: Row) -> set[str]:
    levels = category["code"].split(".")
    return {_plain(category["category"]), *(_plain("".join(levels[: depth + 1])) for depth in range(len(levels)))}


class Ledger:
    """Results are listed by category. A term has its `factors`, and its `constant` apart."""

    def __init__(self, warehouse: Warehouse, chosen: Row, categories: list[str]) -> None:
        self.warehouse, self.chosen, self.categories = warehouse, chosen, categories
        place = {name: chosen[name] for name in ("inventory", "region")}
        self.series = {
            (row["series_key"], row["year"]): row
            for row in warehouse.rows(
                "select series_key, year, parameter, value, origin, reference from fct_series"
                " where inventory = ? and coalesce(region = ?, true) order by all",
                list(place.values()),
            )
        }
        self.own_factors = defaultdict(list)
        for row in self.series.values():
            if row["parameter"] and row["value"] is not None:
                self.own_factors[row["parameter"]].append(row)
        self.greenhouse_gases = set(warehouse.column("select gas from dim_gas where kind = 'greenhouse'"))
        self.memo_gases = set(warehouse.column("select gas from dim_gas where kind = 'memo'"))
        self.totals = self._by_category(TOTALS, "co2e_t is null, gas, year", chosen)
        self.unknown = self._by_category("(from fct_emissions_by_source where missing is not null)", "year", chosen)
        self.set_aside = self._by_category(SET_ASIDE, "year", chosen)
        self.summed_years = self._by_category("fct_term_years", "year, parameter", place)
        self.terms = self._terms()

    def _by_category(self, mart: str, order: str, equal: Row) -> dict[str, list[Row]]:
        where, parameters = condition(equal)
        found = defaultdict(list)
        query = f"from {mart} where {where} and list_contains(?, category) order by {order}"
        for row in self.warehouse.rows(query, [*parameters, self.categories]):
            found[row["category"]].append(row)
        return found

    def _terms(self) -> dict[str, list[Row]]:
        """A term with a notation key is no part of a sum. Floors are worked out again, as formulas."""
        wanted = f"""(
            select
                term_id, year, category, gas, {", ".join(KEYS)}, term_name, equation, gwp, emissions_t, inventory, region,
                gas in (select gas from dim_gas where kind = 'greenhouse') as is_greenhouse,
                replace(term_key, region || '|' || year || '|', '') as line_key,
                replace(floor_group, region || '|' || year || '|', '') as floor_group
            from {TERMS} where notation_key is null and equation <> 'floor'
        )"""
        terms = self._by_category(wanted, "year, line_key", self.chosen)
        by_id = {term["term_id"]: term for rows in terms.values() for term in rows}
        for term in by_id.values():
            term.update(factors=[], constant=1.0)
        where, parameters = condition(self.chosen)
        factors = self.warehouse.connection.execute(
            f"""
            select term_id, parameter, variable_id, value, unit, origin, reference, is_activity from {FACTORS}
            semi join (from {wanted} where {where} and list_contains(?, category)) using (term_id)
            order by not is_activity, parameter, variable_id
            """,
            [*parameters, self.categories],
        ).fetchall()
        for term_id, parameter, variable_id, value, unit, origin, reference, is_activity in factors:
            term = by_id[term_id]
            if origin == "constant":
                term["constant"] *= value
            else:
                factor = Factor(
                    parameter, series_of(variable_id), value, unit or "", origin, reference or "", is_activity
                )
                term["factors"].append(self.traced(factor, term["year"]))
        return terms

    def traced(self, factor: Factor, year: int) -> Factor:
        """A derived factor that only repeats a figure of an input table has that figure's origin."""
        row = self.series.get((factor.series, year)) if factor.origin == "derived" else None
        if (
            row
            and None not in (row["value"], factor.value)
            and math.isclose(row["value"], factor.value or 0, rel_tol=1e-13)
        ):
            return factor._replace(origin=row["origin"], reference=row["reference"] or "")
        return factor
