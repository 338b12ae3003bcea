"""What the marts hold of some categories in two years: terms with their factors, fuel, and sources that lack a number."""

from collections import defaultdict
from typing import NamedTuple

from plumebook.change.causes import Request
from plumebook.explanation import BUNKER_TERMS
from plumebook.project import seed
from plumebook.warehouse import Row


class Marts(NamedTuple):
    sources: str
    terms: str
    factors: str
    fuel: str


NATIONAL = Marts("fct_emissions_by_source", "fct_emission_terms", "fct_term_factors", "fct_fuel_splits")
BUNKERS = Marts(
    BUNKER_TERMS,
    BUNKER_TERMS,
    "fct_bunker_factors",
    """(
        select inventory, region, year, category, source as sector, fuel, max(fuel_tj) as fuel_tj, null as notation_key
        from fct_bunker_terms group by all
    )""",
)


class Ledger:
    def __init__(self, request: Request, marts: Marts, categories: set[str]) -> None:
        self.request = request
        warehouse = request.warehouse
        among, names = "list_contains(?::text[], category)", sorted(categories)
        # Biogenic CO2 comes with CO2, since its waste is a part of the same activity.
        if request.gas == "CO2e":
            terms = request.rows(marts.terms, f"{among} and (co2e_t is not null or gas like 'CO2%')", names)
        else:
            terms = request.rows(marts.terms, f"{among} and gas in (?, ? || '_biogenic')", names, *[request.gas] * 2)
        terms = [term for term in terms if term["emissions_t"] is not None]
        factors = defaultdict(list)
        for factor in warehouse.rows(
            f"from {marts.factors} where term_id in (select unnest(?::text[])) order by parameter, variable_id",
            [[term["term_id"] for term in terms]],
        ):
            factors[factor["term_id"]].append(factor)
        self.terms = _grouped([term | {"factors": factors[term["term_id"]]} for term in terms], "category", "gas")
        self.fuel = _grouped(request.rows(marts.fuel, among, names), "category")
        lacking = f"{among} and (not is_complete or contains(notation_key, 'IE'))"
        self.lacking = _grouped(request.rows(marts.sources, lacking, names), "category", "gas")
        # By category, the factors that belong to earlier years, as those of a landfill's deposits do.
        self.of_earlier_years = _grouped(
            warehouse.rows(
                "select distinct category, parameter from fct_term_years where inventory = ? and region = ?",
                [request.inventory, request.region],
            ),
            "category",
        )
        self.roles = {row["parameter"]: row["role"] for row in seed("change_roles")}
        self._parameters = {row["parameter"]: row["label"] for row in seed("parameters") + seed("ledger_factors")}
        self._labels = {
            (row["kind"], row["code"]): row["label"]
            for row in warehouse.rows(
                "select 'source' as kind, source as code, label from dim_source"
                " union all select 'fuel', fuel, label from dim_fuel"
                " union all select 'category', category, label from dim_category where scheme = 'crt'"
            )
        }

    def category_label(self, category: str) -> str | None:
        return self._labels.get(("category", category))

    def parameter_label(self, parameter: str) -> str:
        return self._parameters.get(parameter) or parameter.replace("_", " ").capitalize()

    def label(self, kind: str, code: str | None) -> str | None:
        return code and (self._labels.get((kind, code)) or code.replace("_", " "))


def _grouped(rows: list[Row], *keys: str) -> dict[tuple[str, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return groups
