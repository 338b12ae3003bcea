"""How one figure came about, as data. explain.py prints it."""

import math
from collections import defaultdict

from plumebook.errors import UserError
from plumebook.project import seed
from plumebook.stated import stated_method
from plumebook.warehouse import Row, Warehouse, condition

LARGEST_SITES = 5
KEYS = ("inventory", "region", "year", "category", "gas")
FIGURE_COLUMNS = ("emissions_t", "co2e_t", "notation_key", "is_complete", "is_projected", "parent", "calculated_share")
OWNER_COLUMNS = ("taken_from", "reason", "reason_text", "detail", "reported_t", "reported_key")
SOURCE_KEYS = ("source", "stage", "fuel", "size_class")
FACTOR_COLUMNS = ("parameter", "value", "unit", "low", "high", "origin", "reference", "variable_id")
TERM_COLUMNS = ("term_id", "term_name", "equation", "pathway", "discharge", "part", "emissions_t")

# All that can be explained: the tree, and estimates outside it, such as biogenic CO2 and bunkers.
FIGURES = """(
    select inventory, region, year, category, gas from fct_category_totals
    union
    select inventory, region, year, category, gas from fct_emissions
    union
    select inventory, region, year, category, unnest([gas, 'CO2e']) from fct_bunkers
)"""
# The marts of the sources, terms and factors of an estimate, and the same for bunkers, where a source is one term.
LEDGER = ("fct_emissions_by_source", "fct_emission_terms", "fct_term_factors")
BUNKER_TERMS = """(
    select *, term_id as term_key, null as size_class, null as pathway, null as discharge, null as part,
        missing is null as is_complete
    from fct_bunker_terms
)"""
BUNKER_LEDGER = (BUNKER_TERMS, BUNKER_TERMS, "fct_bunker_factors")


def explain(
    warehouse: Warehouse,
    category: str,
    gas: str,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
    source: str | None = None,
) -> Row:
    """The figure of any category of the tree. Its `children` are figures of the same form."""
    keys = chosen_figure(warehouse, category, gas, inventory, region, year)
    if source is not None:
        source = warehouse.choose("source", source, _ledger(warehouse, keys)[0], **keys)
    figure = _figure(warehouse, keys, source)
    return figure | _bunkers_in_co2e(warehouse, keys) if keys["gas"] == "CO2e" else figure


def chosen_figure(
    warehouse: Warehouse, category: str, gas: str, inventory: str | None, region: str | None, year: int | None
) -> Row:
    """The keys of the figure that the user means. The year is the latest historical one if not given."""
    keys: Row = {}
    if inventory is None and "default" in warehouse.column("select inventory from dim_inventory"):
        inventory = "default"
    for column, wanted in (("inventory", inventory), ("region", region), ("category", category), ("gas", gas)):
        keys[column] = warehouse.choose(column, wanted, FIGURES, **keys)
    if year is None:
        dated = f"(from {FIGURES} inner join dim_inventory using (inventory))"
        year = warehouse.select(dated, "coalesce(year >= first_projected_year, false), year desc", **keys)[0]["year"]
    keys["year"] = warehouse.choose("year", year, FIGURES, **keys)
    refuse_divided_basket(warehouse, keys)
    return keys


def refuse_divided_basket(warehouse: Warehouse, keys: Row) -> None:
    """The row of a basket has only what is reported as that basket, and so is not the sum of its gases."""
    members = {row["fluorinated_gas"] for row in seed("fluorinated_gases") if row["basket"] == keys["gas"]}
    members |= {row["fluorinated_gas"] for row in seed("fluorinated_gases") if row["basket"] in members}
    place = {name: value for name, value in keys.items() if name != "gas"}
    rows = warehouse.select("fct_category_totals", "co2e_t desc", **place) if members else []
    if gases := [row["gas"] for row in rows if row["gas"] in members and row["co2e_t"]]:
        raise UserError(
            f"{keys['gas']} from {keys['category']} are given as single gases in {keys['year']}: {', '.join(gases)}."
            " Name one of them, or CO2e. Summary 2 of export crt has their sum."
        )


def _bunkers_in_co2e(warehouse: Warehouse, keys: Row) -> Row:
    """The tree has no sum of their gases. For any other category this is empty."""
    place = {name: value for name, value in keys.items() if name != "gas"}
    rows = [row for row in warehouse.select("fct_bunkers", "co2e_t desc, gas", **place) if row["co2e_t"] is not None]
    if not rows:
        return {}
    co2e_t = sum(row["co2e_t"] for row in rows)
    return {
        "emissions_t": co2e_t,
        "co2e_t": co2e_t,
        "is_complete": all(row["is_complete"] for row in warehouse.select("fct_bunkers", **place)),
        "children": [_figure(warehouse, place | {"gas": row["gas"]}) for row in rows],
    }


def _figure(warehouse: Warehouse, keys: Row, source: str | None = None) -> Row:
    """The figure is the tree's. Where the tree has no row, it is our estimate, and `is_in_tree` is false."""
    in_tree = _first(warehouse.select("fct_category_totals", **keys))
    bunkers = [row | {"approach": 1} for row in warehouse.select("fct_bunkers", **keys)]
    estimate = _first(bunkers or warehouse.select("fct_emissions", **keys))
    owner = _first(warehouse.select("fct_coverage", **keys))
    figure = {name: keys[name] for name in KEYS}
    figure |= {name: (estimate | in_tree).get(name) for name in FIGURE_COLUMNS}
    figure |= {name: owner.get(name) for name in OWNER_COLUMNS}
    intervals = warehouse.select("fct_uncertainty", "approach", **keys)
    intervals += [row for row in bunkers if row["emissions_t"] is not None]
    if not estimate:
        # The interval of a category's CO2e is that of our own gases, which may not be all that counts.
        intervals = [row for row in intervals if math.isclose(row["estimate_t"], figure["emissions_t"] or 0)]
    is_set_aside = bool(estimate) and figure["taken_from"] == "reported"
    return (
        figure
        | _our_estimate(warehouse, keys, estimate, source)
        | {
            "is_in_tree": bool(in_tree),
            "stated_method": stated_method(warehouse, keys) if estimate else None,
            "reported": _reported(warehouse, keys),
            "reported_above": _above(warehouse, keys) if is_set_aside and figure["reported_t"] is None else None,
            "children": [_figure(warehouse, child) for child in _children(warehouse, keys)],
            "uncertainty": [{name: row[name] for name in ("approach", "lower_t", "upper_t")} for row in intervals],
            "gaps": warehouse.select("fct_gaps", **keys),
            "findings": _findings(warehouse, keys),
        }
    )


def _first(rows: list[Row]) -> Row:
    return rows[0] if rows else {}


def _our_estimate(warehouse: Warehouse, keys: Row, estimate: Row, source: str | None) -> Row:
    if not estimate:
        return {"estimate": None, "sources": [], "measurements": [], "largest_sites": [], "deposit_years": []}
    place = {name: value for name, value in keys.items() if name != "gas"}
    if source:
        place["source"] = source
    cohorts = warehouse.select("fct_landfill_cohorts", "source, deposit_year desc", **place)
    return {
        "estimate": {name: estimate[name] for name in ("emissions_t", "co2e_t", "notation_key", "is_complete")},
        "sources": _sources(warehouse, keys | place),
        "measurements": warehouse.select("fct_measured_emissions", **keys),
        "largest_sites": _sites(warehouse, place, keys["gas"]),
        "deposit_years": cohorts if keys["gas"] in ("CH4", "CO2e") else [],
    }


def _reported(warehouse: Warehouse, keys: Row) -> list[Row]:
    """The reported lines that count here, and the rows of the category that do not, such as a parent's own sum."""
    where, parameters = condition(keys)
    return warehouse.rows(
        f"""
        with lines as (
            select name, emissions_t, if(pool = 'CO2e', amount_t, null) as co2e_t, reference, true as is_counted
            from (select * replace (replace(code, '.', '') as category) from fct_national_inventory)
            where not is_ours and {where}
        ),
        given as (
            select name, emissions_t, co2e_t, notation_key, concat_ws(', row ', input_file, input_row) as reference,
                false as is_counted
            from fct_reported_emissions
            where scheme = 'crt' and is_countable and {where}
        )
        from lines union all by name from given anti join lines using (reference)
        order by is_counted, name, reference
        """,
        parameters * 2,
    )


def _above(warehouse: Warehouse, keys: Row) -> Row | None:
    """The nearest category above that has a figure."""
    where, parameters = condition({name: value for name, value in keys.items() if name != "category"})
    rows = warehouse.rows(
        f"""
        select category, emissions_t from fct_category_totals
        where {where} and emissions_t is not null
            and starts_with((select min(crt_code) from dim_category where category = ?), code || '.')
        order by length(code) desc
        """,
        [*parameters, keys["category"]],
    )
    return _first(rows) or None


def _children(warehouse: Warehouse, keys: Row) -> list[Row]:
    """The keys of the categories below. For CO2e, where there are none, those of the category's greenhouse gases."""
    place = {name: keys[name] for name in ("inventory", "region", "year")}
    children = warehouse.select("fct_category_totals", "category", **place, parent=keys["category"], gas=keys["gas"])
    if keys["gas"] == "CO2e" and not children:
        gases = warehouse.select("fct_category_totals", "co2e_t desc, gas", **place, category=keys["category"])
        children = [row for row in gases if row["pool"] == "CO2e" and row["gas"] != "CO2e"]
    return [{name: row[name] for name in keys} for row in children]


def _findings(warehouse: Warehouse, keys: Row) -> list[Row]:
    return warehouse.rows(
        """
        select distinct severity, check_name, message from fct_finding_details
        where region = ? and coalesce(inventory = ?, true) and coalesce(year = ?, true) and category = ?
            and coalesce(list_contains(string_split(gases, ', '), ?), true)
        order by all
        """,
        [keys[name] for name in ("region", "inventory", "year", "category", "gas")],
    )


def _ledger(warehouse: Warehouse, keys: Row) -> tuple[str, str, str]:
    return BUNKER_LEDGER if warehouse.select("fct_bunkers", category=keys["category"]) else LEDGER


def _sources(warehouse: Warehouse, keys: Row) -> list[Row]:
    of_sources, of_terms, of_factors = _ledger(warehouse, keys)
    where, parameters = condition(keys)
    factors = defaultdict(list)
    for factor in warehouse.rows(
        f"select * from {of_factors} where term_id in (select term_id from {of_terms} where {where})"
        " order by not is_activity, origin = 'constant', parameter, variable_id",
        parameters,
    ):
        factors[factor["term_id"]].append({name: factor[name] for name in FACTOR_COLUMNS})
    terms = defaultdict(list)
    for term in warehouse.select(of_terms, "emissions_t desc, term_key", **keys):
        described = {name: term[name] for name in TERM_COLUMNS} | {"factors": factors[term["term_id"]]}
        terms[tuple(term[name] for name in SOURCE_KEYS)].append(described)
    columns = (*SOURCE_KEYS, "emissions_t", "notation_key", "is_complete", "missing", "method", "tier")
    return [
        {name: row[name] for name in columns} | {"terms": terms[tuple(row[name] for name in SOURCE_KEYS)]}
        for row in warehouse.select(of_sources, "emissions_t desc nulls last, source, stage", **keys)
    ]


def _sites(warehouse: Warehouse, place: Row, gas: str) -> list[Row]:
    if f"{gas.lower()}_t" not in warehouse.column("describe fct_site_emissions"):
        return []
    where, parameters = condition(place)
    return warehouse.rows(
        f"select site, min(name) as name, sum({gas.lower()}_t) as emissions_t, min(input_file) as input_file,"
        f" min(input_row) as input_row from fct_site_emissions where {where} group by site having emissions_t > 0"
        f" order by emissions_t desc, site limit {LARGEST_SITES}",
        parameters,
    )
