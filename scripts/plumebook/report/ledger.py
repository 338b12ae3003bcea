"""How each calculated category is worked out, from the ledger of its latest year: its method, activity and factors."""

import re
from collections import defaultdict

from plumebook.project import seed
from plumebook.report import names
from plumebook.report.parts import Scope, by
from plumebook.report.wording import figure, in_sentence, listed, spans, unit_for
from plumebook.stated import stated_method
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row, literal

MOST_NAMED = 6
KEYS = ("inventory", "region", "year", "category", "gas")
ORIGINS = {
    "input": "the inventory's own",
    "filled": "the inventory's own, filled",
    "default": "default",
    "derived": "worked out",
}


def _latest_terms(scope: Scope) -> str:
    return f"""(
        from {{fct_emission_terms}} where year <= {scope.year} and {IS_MAIN_GAS}
        qualify year = max(year) over (partition by category)
    )"""


def _are(gases: list[str]) -> str:
    return f"{listed(names.gases(gases))} {'are' if len(set(gases)) > 1 else 'is'}"


def methods(scope: Scope) -> dict[str, str]:
    """A paragraph for each category."""
    parameters = ", ".join(literal(row["parameter"]) for row in seed("parameters"))
    rows = scope.rows(
        f"""
        select inventory, region, year, category, gas, method = 'carried' as is_carried,
            list(distinct method order by method) as methods, list(distinct tier order by tier) as tiers,
            list(distinct equation order by equation) filter (regexp_matches(equation, '[0-9][.][0-9]')) as equations,
            list(distinct parameter order by parameter) filter (is_activity and value <> 0) as activities,
            bool_or(parameter in ({parameters}) and origin in ('input', 'filled')) as has_own,
            bool_or(parameter in ({parameters}) and origin = 'default') as has_defaults
        from {_latest_terms(scope)} inner join fct_term_factors using (term_id)
        where notation_key is null and emissions_t is not null group by all
        """
    )
    for row in rows:
        row["stated"] = stated_method(scope.warehouse, {key: row[key] for key in KEYS})
    filled = scope.rows(
        f"""
        select distinct category, year from {{fct_emission_terms}} inner join fct_term_factors using (term_id)
        where year <= {scope.year} and is_activity and origin = 'filled' and value <> 0
        """
    )
    filled_years = by(filled, "category")
    paragraphs = {}
    for category, own in by(rows, "category").items():
        calculated = sorted((row for row in own if not row["is_carried"]), key=lambda row: names.gas_order(row["gas"]))
        sentences = _calculation(calculated) if calculated else []
        if carried := [row["gas"] for row in own if row["is_carried"]]:
            is_part = any(row["gas"] in carried for row in calculated)
            sentences.append(f"{_are(carried)} {'in part ' if is_part else ''}taken as reported, with no equation.")
        if years := [row["year"] for row in filled_years[category]]:
            sentences.append(f"Some or all of the activity data of {spans(years)} are not given, and are filled in.")
        paragraphs[category] = " ".join(sentence[0].upper() + sentence[1:] for sentence in sentences)
    return paragraphs


def _tier(gas: Row) -> str:
    if gas["stated"] is None:
        return f"at Tier {listed(map(str, gas['tiers']))}"
    words = [re.sub("^T", "Tier ", word) for word in gas["stated"].split(",") if word not in ("", "NA")]
    return (
        f"by what the inventory states as {listed(words)}" if words else "with the factors that the submission implies"
    )


def _calculation(gases: list[Row]) -> list[str]:
    def each(column: str) -> list[str]:
        return sorted({name for row in gases for name in row[column] or []})

    by_tier = defaultdict(list)
    for row in gases:
        by_tier[_tier(row)].append(row["gas"])
    sentences = [f"{_are(found)} calculated {words}." for words, found in by_tier.items()]
    # The methods of combustion are named after a tier, which need not be that of any one gas.
    if labels := [label for label in map(names.method, each("methods")) if not label.startswith("Tier")]:
        sentences.append(
            f"The {'methods are' if labels[1:] else 'method is'} {listed(f'“{label}”' for label in labels)}."
        )
    if equations := each("equations"):
        sentences.append(f"The {'equations are' if equations[1:] else 'equation is'} {listed(equations)}.")
    if activities := dict.fromkeys(in_sentence(names.parameter(name)) for name in each("activities")):
        sentences.append(f"The activity data are {listed(f'the {name}' for name in activities)}.")
    for kind, words in (
        ((True, False), "the inventory's own"),
        ((True, True), "partly the inventory's own, and partly defaults"),
        ((False, True), "defaults"),
    ):
        if found := [row["gas"] for row in gases if (row["has_own"], row["has_defaults"]) == kind]:
            which = "" if len(found) == len(gases) else f" for {listed(names.gases(found))}"
            sentences.append(f"The factors{which} are {words}.")
    return sentences


def _some(labels: list[str]) -> str:
    distinct = sorted(set(labels) - {""})
    more = len(distinct) - MOST_NAMED
    return "; ".join(distinct[:MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


def _value(row: Row, unit: str, per: float = 1) -> Row:
    has_range = row["low"] is not None and row["high"] is not None and row["high"] > row["low"]
    return {
        "Value": None if row["value"] is None else row["value"] / per,
        "Unit": unit,
        "95 % range": f"{figure(row['low'] / per)} to {figure(row['high'] / per)}" if has_range else None,
    }


def activity(scope: Scope) -> dict[str, list[Row]]:
    """A landfill's terms sum all its deposits so far. Its activity is what it received in the year."""
    rows = scope.rows(
        f"""
        with terms as {_latest_terms(scope)},
        sites as (select distinct category, site from {{fct_landfill_decay}})
        select category, parameter, list(distinct [source, fuel]) as uses, value, unit, low, high, reference
        from terms inner join fct_term_factors using (term_id)
        where is_activity and value <> 0 and not (origin = 'derived' and category in (select category from sites))
        group by category, parameter, value, unit, low, high, reference
        union all
        select category, 'deposited in the year', [[site, kind]], sum(mass_t), 't ' || basis, null, null,
            string_agg(distinct input_table, ', ' order by input_table)
        from {{fct_waste_flows}} inner join sites using (site) semi join terms using (year, category)
        group by category, site, kind, basis having sum(mass_t) > 0
        order by parameter, value desc, reference
        """
    )
    tables = defaultdict(list)
    for row in rows:
        uses = [
            ", ".join(filter(None, [scope.source(source), in_sentence(names.fuel(fuel))]))
            for source, fuel in row["uses"]
        ]
        base, _, basis = (row["unit"] or "").partition(" ")
        unit = unit_for([row["value"]], basis)
        value = _value(row, unit.name, unit.tonnes) if base == "t" else _value(row, row["unit"])
        tables[row["category"]].append(
            {"Activity": names.parameter(row["parameter"]), "Of": _some(uses), **value, "Source": row["reference"]}
        )
    return tables


def _in_the_fields_unit(row: Row) -> Row:
    """The CRT has factors of combustion in t/TJ for CO2 and in kg/TJ for the other greenhouse gases."""
    if row["unit"] != names.PER_ENERGY or not row["of_gas"] or names.is_pollutant(row["of_gas"]):
        return _value(row, row["unit"])
    return _value(row, "t/TJ", 1000) if row["of_gas"] == "CO2" else _value(row, "kg/TJ")


def factors(scope: Scope) -> dict[str, list[Row]]:
    """The weightiest first."""
    parameters = seed("parameters")
    of_pathways = ", ".join(literal(row["parameter"]) for row in parameters if row["needs"] == "pathway")
    of_gases = ", ".join(literal(row["parameter"]) for row in parameters if "gas" in row["needs"].split())
    of_wastes = ", ".join(literal(row["parameter"]) for row in parameters if row["needs"] == "waste")
    rows = scope.rows(
        f"""
        with factors as (
            select
                *,
                if(parameter in ({of_gases}), gas, null) as of_gas,
                case
                    when parameter in ({of_pathways}) then pathway
                    when parameter like '%discharge' then discharge
                end as of_pathway,
                if(parameter in ({of_wastes}, 'waste_composition'), split_part(part, ' ', 1), null) as of_waste,
                if(parameter in ({of_gases}), nullif(size_class, 'unsplit'), null) as of_size
            from {_latest_terms(scope)} inner join fct_term_factors using (term_id)
            where gas <> 'CO2_biogenic' and emissions_t <> 0
                and not is_activity and origin <> 'constant' and parameter <> 'floor'
                and (split_id is null or parameter <> 'share')
        )
        select category, parameter, of_gas, value, unit, low, high, origin, reference,
            list(distinct [source, of_pathway, of_waste, fuel, of_size]) as uses
        from factors
        group by category, parameter, of_gas, value, unit, low, high, origin, reference
        order by max(abs(co2e_t)) desc nulls last, parameter, of_gas, value, reference
        """
    )
    # The ledger has what such a parameter gives, as the share that decays, and not the parameter itself.
    curved = {row["parameter"] for row in scope.rows("select distinct parameter from {fct_factor_curves}")}
    tables = defaultdict(list)
    for row in rows:
        label = names.parameter(row["parameter"])
        if row["parameter"] in curved and row["origin"] == "derived":
            label = f"Effect of the {in_sentence(label)}"
        tables[row["category"]].append(
            {
                "Factor": ", ".join(filter(None, [label, row["of_gas"]])),
                "Used for": _some([_use(scope, *use) for use in row["uses"]]),
                **_in_the_fields_unit(row),
                "Origin": ORIGINS.get(row["origin"], row["origin"]),
                "Source": row["reference"],
            }
        )
    return tables


def _use(scope: Scope, source: str, pathway: str | None, waste: str | None, fuel: str | None, size: str | None) -> str:
    details = filter(None, [names.code("waste", waste), names.fuel(fuel), names.code("size_class", size)])
    return ", ".join([names.pathway(pathway) or scope.source(source), *map(in_sentence, details)])
