"""The SQL that sets two inventories side by side. What counts in the national total is compared by its lines."""

from plumebook import summed_years, takeovers
from plumebook.causes import CAUSES, KEYS
from plumebook.crt_layout import codes_of


def _per_cent(old: str, new: str) -> str:
    """A change from or to a net removal has no percentage, since its sign can be read either way."""
    change = f"coalesce({new}, 0) - {old}"
    return f"if({old} > 0 and coalesce({new}, 0) >= 0, round(100 * ({change}) / {old}, 12), null)"


# Under the codes of the tree. A basket of gases has no mass, and so no weight.
LINES = """
select
    inventory, region, year, replace(code, '.', '') as category, gas, is_ours, pool = 'CO2e' as is_co2e,
    sum(amount_t) as amount_t, sum(emissions_t) as mass_t, sum(amount_t) / nullif(sum(emissions_t), 0) as weight
from fct_national_inventory
group by inventory, region, year, replace(code, '.', ''), gas, is_ours, pool
"""

FACTORS = f"""
select
    {KEYS}, source, part, fuel, term_key, emissions_t, parameter, method, gwp, discharge, size_class,
    source = pathway as is_pathway, product(value) as value, bool_or(is_activity) as is_activity,
    min(unit) as unit, min(settings) as settings,
    min(variable_id) filter (is_activity or split_id is not null) as given_variable
from fct_emission_terms
inner join fct_term_factors using (term_id)
left join (from fct_factor_curves where z = 0) using (inventory, region, year, category, source, part, parameter)
group by all
"""

# International bunkers are in no total. Our figure replaces a reported one.
BUNKERS = f"""
select {KEYS}, emissions_t, co2e_t, notation_key, false as is_reported from fct_bunkers
union all
select
    {KEYS}, sum(emissions_t), sum(co2e_t), if(count(emissions_t) = 0, max(notation_key), null), true
from (
    from fct_reported_emissions
    where scheme = 'crt' and code in ('1.D.1.a', '1.D.1.b')
    window by_cell as (partition by {KEYS})
    qualify name is null or count(name) over by_cell = count(*) over by_cell
)
anti join fct_bunkers using ({KEYS})
group by {KEYS}
"""

# What is read from each side. `tree`, say, becomes old_tree and new_tree, and `tree` for both with a column `side`.
SIDE_TABLES = {
    "totals": "from fct_emissions",
    "lines": LINES,
    "bunkers": BUNKERS,
    "bunker_fuel": "select distinct inventory, region, year, category, source, fuel, fuel_tj from fct_bunker_terms",
    "factors": FACTORS,
    **summed_years.SIDE_TABLES,
    "national": "from fct_national_totals where pool = 'CO2e'",
    "tree": f"""
        select {KEYS}, parent, emissions_t, coalesce(co2e_t, emissions_t) as amount_t, notation_key
        from fct_category_totals where gas <> 'CO2e'
        """,
    "replaced": f"""
        select {KEYS} from fct_coverage
        where taken_from = 'calculated' and coalesce(reported_t, reported_co2e_t) is not null
        """,
}

YEARS = "select distinct inventory, region, year, side from (from totals union all by name from lines)"

ADDED_YEARS = """
from (from years where side = 'new')
anti join (from years where side = 'old') using (inventory, region, year)
semi join (from years where side = 'old') using (inventory, region)
"""

# Our estimates that are no part of a takeover. Beside a total that they are not in, they are given no CO2e.
OUR_ESTIMATES = f"""
select
    {KEYS},
    paired.year is not null or not has_number as is_counted,
    is_counted or national.year is null as has_co2e
from (select {KEYS}, count(emissions_t) > 0 as has_number from totals group by all)
left join (from paired where is_ours) as paired using ({KEYS})
left join within_levels using ({KEYS})
left join (select distinct inventory, region, year from national) as national using (inventory, region, year)
where level is null or (paired.year is not null and absent_from is null)
"""

# Takeovers and reported lines, with the category's figures from the tree. Where lines below it have changed too, and
# are listed by themselves, the figures are those of the rest.
LINE_CHANGES = f"""
with changes as (
    select *, difference as at_old_gwp from takeovers
    union all by name
    select *, coalesce(new_t * old_weight - old_amount, difference) as at_old_gwp
    from (from paired where not is_ours)
    anti join taken_over using ({KEYS}, is_ours)
)
select
    {KEYS}, takeover, parts, is_co2e, difference, at_old_gwp,
    coalesce(changes.new_t, 0) - coalesce(changes.old_t, 0) as difference_t,
    1e-10 * greatest(abs(changes.old_amount), abs(changes.new_amount)) as dust,
    abs(coalesce(new.amount_t, 0) - coalesce(old.amount_t, 0) - difference)
        > 1e-10 * greatest(abs(old.amount_t), abs(new.amount_t), abs(difference)) as is_rest,
    if(is_rest, changes.old_t, old.emissions_t) as old_t,
    if(is_rest, changes.new_t, new.emissions_t) as new_t,
    if(is_rest, changes.old_amount, old.amount_t) as old_amount,
    if(is_rest, changes.new_amount, new.amount_t) as new_amount,
    if(old.amount_t is null, old.notation_key, null) as old_key,
    if(new.amount_t is null, new.notation_key, null) as new_key
from changes
left join old_tree as old using ({KEYS})
left join new_tree as new using ({KEYS})
"""

# They are given no change in CO2e, so that the changes still add up to that of the total.
BUNKER_CHANGES = f"""
select
    {KEYS}, old.emissions_t as old_t, new.emissions_t as new_t,
    coalesce(new_t, 0) - coalesce(old_t, 0) as difference_t, {_per_cent("old_t", "new_t")} as difference_pct,
    old.notation_key as old_key, new.notation_key as new_key, old.co2e_t as old_co2e_t, new.co2e_t as new_co2e_t,
    0 as difference_co2e_t, coalesce(new.is_reported, old.is_reported) as is_reported,
    false as is_counted, false as is_rest
from old_bunkers as old
full join new_bunkers as new using ({KEYS})
where abs(difference_t) > 1e-12 * greatest(abs(old_t), abs(new_t)) or old_key is distinct from new_key
"""

# Tables to make, in this order
STEPS = {
    "years": YEARS,
    "added_years": ADDED_YEARS,
    **takeovers.STEPS,
    **summed_years.STEPS,
    "our_estimates": OUR_ESTIMATES,
    "line_changes": LINE_CHANGES,
    "bunker_changes": BUNKER_CHANGES,
}

TOTALS = f"""
select
    {KEYS}, old.emissions_t as old_t, new.emissions_t as new_t,
    coalesce(new_t, 0) - coalesce(old_t, 0) as difference_t, {_per_cent("old_t", "new_t")} as difference_pct,
    old.notation_key as old_key, new.notation_key as new_key, old.co2e_t as old_co2e_t, new.co2e_t as new_co2e_t,
    if(has_co2e, coalesce(new_co2e_t, 0) - coalesce(old_co2e_t, 0), 0) as difference_co2e_t,
    false as is_reported, is_counted, false as is_rest
from old_totals as old
full join new_totals as new using ({KEYS})
inner join our_estimates using ({KEYS})
where abs(difference_t) > 1e-12 * greatest(abs(old_t), abs(new_t))
    or abs(difference_co2e_t) > 1e-12 * greatest(abs(old_co2e_t), abs(new_co2e_t))
    or old_key is distinct from new_key

union all by name
select
    {KEYS}, old_t, new_t, difference_t,
    if(coalesce(old_t, new_t) is null, {_per_cent("old_amount", "new_amount")}, {_per_cent("old_t", "new_t")})
        as difference_pct,
    old_key, new_key, if(is_co2e, old_amount, null) as old_co2e_t, if(is_co2e, new_amount, null) as new_co2e_t,
    if(is_co2e, difference, null) as difference_co2e_t,
    takeover is null as is_reported, true as is_counted, is_rest, takeover
from line_changes
where abs(difference) > dust

union all by name
from bunker_changes
"""

ALL_CAUSES = f"""
select {KEYS}, cause, change_t, old_t, new_t, if(has_co2e, change_co2e_t, null) as change_co2e_t, is_counted
from ({CAUSES})
inner join our_estimates using ({KEYS})
where has_co2e or cause <> 'gwp'

union all
select {KEYS}, cause, if(cause = 'gwp', 0, difference_t), old_t, new_t, if(is_co2e, amount, null), true
from (
    select *, coalesce(takeover, 'reported_emissions') as cause, at_old_gwp as amount from line_changes
    union all
    select *, 'gwp', difference - at_old_gwp from line_changes
)
where abs(amount) > dust

union all
select {KEYS}, if(is_reported, 'reported_emissions', 'bunkers'), difference_t, old_t, new_t, null, false
from bunker_changes
where difference_t <> 0
"""

MOVES = f"""
select {KEYS}, takeover as cause, parts from line_changes where takeover is not null and abs(difference) <= dust
"""

NATIONAL = f"""
select
    inventory, region, year, old.total_t as old_co2e_t, new.total_t as new_co2e_t,
    new_co2e_t - old_co2e_t as difference_co2e_t,
    {_per_cent("old_co2e_t", "new_co2e_t")} as difference_pct,
    old.is_complete and new.is_complete as is_complete
from old_national as old
inner join new_national as new using (inventory, region, year)
where abs(difference_co2e_t) > 1e-11 * abs(old_co2e_t)
"""

NEW_YEARS = f"""
with figures as (
    select {KEYS}, mass_t, if(is_co2e, amount_t, null) as co2e_t, true as is_counted from new_lines
    union all
    select {KEYS}, emissions_t, if(has_co2e, co2e_t, null), false
    from new_totals inner join our_estimates using ({KEYS})
    where not is_counted
)
select
    {KEYS}, 'new year' as cause, mass_t as change_t, null as old_t, mass_t as new_t, co2e_t as change_co2e_t,
    null as share_of_total_pct, total_t, is_counted
from figures
left join new_national using (inventory, region, year)
"""

# For a term that sums earlier years, the activity of each of those years
ACTIVITIES = f"""
select distinct
    inventory, old.region, old.year, old.category, concat_ws(' ', old.source, old.fuel) as source, parameter, new.unit,
    old.value as old_value, new.value as new_value
from old_factors as old
inner join new_factors as new using (inventory, term_key, parameter)
anti join summed_factors using (inventory, term_key, parameter)
where new.is_activity and abs(new.value - old.value) > 1e-12 * old.value

union
select inventory, region, from_year, category, source, parameter, unit, old_value, new_value
from year_factors
semi join (from new_factors where is_activity) using ({summed_years.STREAM}, parameter)
where differs and is_old and is_new

union
select inventory, region, year, category, concat_ws(' ', source, fuel), 'fuel_use', 'TJ', old.fuel_tj, new.fuel_tj
from old_bunker_fuel as old
inner join new_bunker_fuel as new using (inventory, region, year, category, source, fuel)
where abs(new.fuel_tj - old.fuel_tj) > 1e-12 * old.fuel_tj
"""


def with_share(query: str, column: str) -> str:
    """Adds each change that counts as a share of the total without land use. A change in land use is no part of that."""
    in_land_use = " or ".join(f"starts_with(category, '{code}')" for code in codes_of("land_use"))
    is_in_whole = f"is_counted and not ({in_land_use})"
    whole = "abs(coalesce(old.without_land_use_t, new.without_land_use_t))"
    return f"""
        select changes.*, if({is_in_whole}, 100 * nullif({column}, 0) / nullif({whole}, 0), null) as share_of_total_pct
        from ({query}) as changes
        left join old_national as old using (inventory, region, year)
        left join new_national as new using (inventory, region, year)
        """
