"""How one figure came about, as data. explain.py prints it."""

from collections import defaultdict

from plumebook.warehouse import Row, Warehouse, condition

LARGEST_SITES = 5
SOURCE_KEYS = ("source", "stage", "fuel", "size_class")
FACTOR_COLUMNS = ("parameter", "value", "unit", "low", "high", "origin", "reference", "variable_id")
TERM_COLUMNS = ("term_id", "term_name", "equation", "pathway", "discharge", "part", "emissions_t")


def explain(
    warehouse: Warehouse,
    category: str,
    gas: str,
    inventory: str | None = None,
    region: str | None = None,
    year: int | None = None,
    source: str | None = None,
) -> Row:
    keys: Row = {}
    if inventory is None and "default" in warehouse.column("select inventory from dim_inventory"):
        inventory = "default"
    for column, wanted in (("inventory", inventory), ("region", region), ("category", category), ("gas", gas)):
        keys[column] = warehouse.choose(column, wanted, **keys)
    if year is None:
        year = warehouse.select("fct_emissions", "is_projected, year desc", **keys)[0]["year"]
    keys["year"] = warehouse.choose("year", year, **keys)
    result = warehouse.select("fct_emissions", **keys)[0]
    intervals = warehouse.select("fct_uncertainty", "approach", **keys)
    result["uncertainty"] = [{name: row[name] for name in ("approach", "lower_t", "upper_t")} for row in intervals]
    place = {name: keys[name] for name in ("inventory", "region", "year", "category")}
    if source is not None:
        place["source"] = keys["source"] = warehouse.choose("source", source, "fct_emissions_by_source", **keys)
    result["sources"] = _sources(warehouse, keys)
    result["measurements"] = []
    if "fct_measured_emissions" in warehouse.marts():
        cell = {name: value for name, value in keys.items() if name != "source"}
        result["measurements"] = warehouse.select("fct_measured_emissions", **cell)
    result["largest_sites"] = _sites(warehouse, place, keys["gas"])
    result["deposit_years"] = []
    if "fct_landfill_cohorts" in warehouse.marts():
        result["deposit_years"] = warehouse.select("fct_landfill_cohorts", "source, deposit_year desc", **place)
    details = "fct_finding_details" if "fct_finding_details" in warehouse.marts() else "fct_findings"
    result["findings"] = warehouse.rows(
        f"select distinct severity, check_name, message from {details} where region = ?"
        " and coalesce(inventory = ?, true) and coalesce(year = ?, true) and category = ?"
        " and (gas = ? or (gas is null and (check_name <> 'not_estimated' or list_contains("
        "string_split(split_part(message, ' from ', 1), ', '), ?)))) order by all",
        [keys[name] for name in ("region", "inventory", "year", "category", "gas", "gas")],
    )
    return result


def _sources(warehouse: Warehouse, keys: Row) -> list[Row]:
    where, parameters = condition(keys)
    factors = defaultdict(list)
    for factor in warehouse.rows(
        f"select * from fct_term_factors where term_id in (select term_id from fct_emission_terms where {where})"
        " order by not is_activity, origin = 'constant', parameter, variable_id",
        parameters,
    ):
        factors[factor["term_id"]].append({name: factor[name] for name in FACTOR_COLUMNS})
    terms = defaultdict(list)
    for term in warehouse.select("fct_emission_terms", "emissions_t desc, term_key", **keys):
        described = {name: term.get(name) for name in TERM_COLUMNS} | {"factors": factors[term["term_id"]]}
        terms[tuple(term[name] for name in SOURCE_KEYS)].append(described)
    columns = (*SOURCE_KEYS, "emissions_t", "notation_key", "is_complete", "missing", "method", "tier")
    return [
        {name: row[name] for name in columns} | {"terms": terms[tuple(row[name] for name in SOURCE_KEYS)]}
        for row in warehouse.select("fct_emissions_by_source", "emissions_t desc nulls last, source, stage", **keys)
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
