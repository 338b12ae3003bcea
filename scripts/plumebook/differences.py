"""The SQL that sets two inventories side by side: old_ and new_ totals, lines, national and factors."""

from plumebook.causes import KEYS


def with_share(query: str, column: str) -> str:
    """Adds each change as a share of the national total without land use, if its line counts in one."""
    return f"""
        select changes.*, if(counted.year is not null, 100 * {column} / nullif(abs(coalesce(old.without_land_use_t, new.without_land_use_t)), 0), null)
            as share_of_total_pct
        from ({query}) as changes
        left join (select {KEYS} from old_lines union select {KEYS} from new_lines) as counted using ({KEYS})
        left join old_national as old using (inventory, region, year) left join new_national as new using (inventory, region, year)
        """


# The lines of the national total. A basket of gases has no mass and no GWP.
LINES = """
select inventory as own_name, region, year, category, gas, is_ours, pool, sum(amount_t) as amount_t, any_value(weight) as weight
from fct_national_inventory
left join (
    select inventory, region, year, category, gas, coalesce(max(co2e_t / nullif(emissions_t, 0)), if(count(co2e_t) = 0, 1, null)) as weight
    from fct_reported_emissions group by all
) using (inventory, region, year, category, gas)
group by all
"""

TOTALS = f"""
select {KEYS}, old.emissions_t as old_t, new.emissions_t as new_t, coalesce(new_t, 0) - coalesce(old_t, 0) as difference_t,
    100 * difference_t / nullif(old_t, 0) as difference_pct, old.notation_key as old_key, new.notation_key as new_key,
    old.co2e_t as old_co2e_t, new.co2e_t as new_co2e_t, coalesce(new_co2e_t, 0) - coalesce(old_co2e_t, 0) as difference_co2e_t,
    false as is_reported
from old_totals as old full join new_totals as new using ({KEYS})
where abs(difference_t) > 1e-12 * greatest(old_t, new_t) or old_key is distinct from new_key or (old_t is null) <> (new_t is null)
    or abs(difference_co2e_t) > 1e-12 * greatest(old_co2e_t, new_co2e_t)
"""

REPORTED = f"""(
select {KEYS}, coalesce(old.pool, new.pool) = 'CO2e' as is_co2e, old.amount_t as old_amount, new.amount_t as new_amount,
    old.amount_t / old.weight as old_t, new.amount_t / new.weight as new_t, coalesce(new_t, 0) - coalesce(old_t, 0) as difference_t,
    coalesce(new_amount, 0) - coalesce(old_amount, 0) as difference,
    -- What the same masses would have changed by at the old GWP
    coalesce((coalesce(new_amount, 0) / coalesce(new.weight, 1) - coalesce(old_t, 0)) * coalesce(old.weight, new.weight), difference) as at_old_gwp,
    1e-10 * greatest(abs(old_amount), abs(new_amount)) as dust
from (from old_lines where not is_ours) as old full join (from new_lines where not is_ours) as new using ({KEYS})
)"""

REPORTED_TOTALS = f"""
select {KEYS}, old_t, new_t, difference_t, 100 * difference / nullif(abs(old_amount), 0) as difference_pct, true as is_reported,
    if(is_co2e, old_amount, null) as old_co2e_t, if(is_co2e, new_amount, null) as new_co2e_t, if(is_co2e, difference, null) as difference_co2e_t
from {REPORTED} where abs(difference) > dust
"""

REPORTED_CAUSES = f"""
select {KEYS}, cause, if(cause = 'gwp', 0, difference_t) as change_t, old_t, new_t, if(is_co2e, amount, null) as change_co2e_t
from (select *, unnest(['reported_emissions', 'gwp']) as cause, unnest([at_old_gwp, difference - at_old_gwp]) as amount from {REPORTED})
where abs(amount) > dust
"""

NATIONAL = """
select inventory, region, year, old.total_t as old_co2e_t, new.total_t as new_co2e_t, new_co2e_t - old_co2e_t as difference_co2e_t,
    100 * difference_co2e_t / nullif(abs(old_co2e_t), 0) as difference_pct, old.is_complete and new.is_complete as is_complete
from old_national as old inner join new_national as new using (inventory, region, year)
where abs(difference_co2e_t) > 1e-11 * abs(old_co2e_t)
"""

NEW_YEARS = f"""
select {KEYS}, 'new year' as cause, emissions_t as change_t, null as old_t, emissions_t as new_t, co2e_t as change_co2e_t,
    null as share_of_total_pct, total_t
from (
    select {KEYS}, emissions_t, co2e_t from new_totals where emissions_t is not null
    union all
    select {KEYS}, amount_t / weight, if(pool = 'CO2e', amount_t, null) from new_lines where not is_ours
) left join new_national using (inventory, region, year)
"""

ACTIVITIES = """
select distinct inventory, region, year, category, concat_ws(' ', source, fuel) as source, parameter, new.unit,
    old.value as old_value, new.value as new_value
from old_factors as old inner join (select * exclude (region, year, category, source, fuel) from new_factors) as new
    using (inventory, term_key, parameter)
where new.is_activity and abs(new.value - old.value) > 1e-12 * old.value
"""
