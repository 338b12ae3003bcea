"""The SQL that splits each difference between two ledgers, old_factors and new_factors, among its causes.

Terms are matched by term_key. A term is a product, so its change is split among its factors by the logarithmic mean:
factor i gets L(new, old) x ln(new_i / old_i), with L(a, b) = (a - b) / ln(a / b). The parts add up exactly.
The factors of a term that sums earlier years are split year by year: see summed_years.py.
"""

from plumebook.summed_years import changed_setting, log_mean

KEYS = "inventory, region, year, category, gas"
SOURCE = f"{KEYS}, source, fuel"

# A load that has moved to another discharge, or all to other sizes of plant, has new terms for the same thing. Those are
# pooled into one, whose factors are their means by share, so that the cause is the factor that the move changed.
_POOLED = f"""
sides as (
    select 'old' as side, * replace (coalesce(fuel, '') as fuel) from old_factors
    union all by name
    select 'new' as side, * replace (coalesce(fuel, '') as fuel) from new_factors
),
term_sides as (
    select side, inventory, term_key, any_value(size_class) as size_class, any_value(emissions_t) as emissions_t,
        replace(term_key, '|' || coalesce(any_value(discharge), any_value(size_class), '|') || '|', '|') as pool_key,
        coalesce(product(value) filter (parameter like '%share'), 1) as weight,
        count(*) over (partition by inventory, term_key) = 2 as persists
    from sides group by side, inventory, term_key
),
pools as (
    select *, sum(weight) over by_side as pool_weight, sum(emissions_t) over by_side as pool_t
    from term_sides
    window by_pool as (partition by inventory, pool_key), by_side as (partition by inventory, pool_key, side)
    qualify min(side) over by_pool <> max(side) over by_pool and not bool_and(persists) over by_pool
        and (size_class is null or not bool_or(persists) over by_pool) and min(weight) over by_pool > 0
),
pooled as (
    select side, {SOURCE}, method, gwp, is_pathway, pool_key as term_key, pool_t as emissions_t, pool_weight, parameter,
        1 + sum((value - 1) * weight) / pool_weight as value
    from sides inner join (select * exclude (emissions_t, size_class) from pools) using (side, inventory, term_key)
    where parameter not like '%share'
    group by side, {SOURCE}, method, gwp, is_pathway, pool_key, pool_t, pool_weight, parameter
),
ledgers as (
    from sides anti join pools using (side, inventory, term_key)
    union all by name
    select * exclude (pool_weight) from pooled
    union all by name
    select * exclude (pool_weight, parameter, value, means), unnest(['share', 'mix of parts']) as parameter,
        unnest([pool_weight, coalesce(emissions_t / nullif(pool_weight * means, 0), 1)]) as value
    from (select * exclude (parameter, value), null as parameter, null as value, product(value) as means from pooled group by all)
)
"""

CAUSES = f"""
with {_POOLED},
term_rows as (
    select distinct side, {SOURCE}, term_key, emissions_t, method, gwp, is_pathway from ledgers
),
terms as (
    select {SOURCE}, term_key, old.emissions_t as old_t, new.emissions_t as new_t, old.method as old_method, new.method as new_method,
        coalesce(old.gwp, new.gwp) as gwp, coalesce(old.is_pathway, new.is_pathway) as is_pathway,
        coalesce(new_t, 0) - coalesce(old_t, 0) as change_t, old_t is not null and new_t is not null as persists,
        {log_mean("old_t", "new_t")} as log_mean
    from (from term_rows where side = 'old') as old full join (from term_rows where side = 'new') as new using ({SOURCE}, term_key)
),
estimates as (
    select {KEYS}, bool_or('measured' in (old_method, new_method) and not persists) as is_measured,
        list_sort(list(distinct old_method) filter (old_method <> 'measured')) as old_methods,
        list_sort(list(distinct new_method) filter (new_method <> 'measured')) as new_methods
    from terms group by all
),
-- A gas may come or go with the method of its category.
categories as (
    select inventory, region, year, category,
        flatten(list(old_methods)) as old_all, flatten(list(new_methods)) as new_all,
        not list_has_all(old_all, new_all) and not list_has_all(new_all, old_all) as method_was_replaced
    from estimates group by inventory, region, year, category
),
sources as (
    select *, count(old_t) over by_source > 0 as was_there, count(new_t) over by_source > 0 as is_there,
        bool_or(persists) over by_source as any_persists
    from terms window by_source as (partition by {SOURCE})
),
factors as (
    select inventory, term_key, parameter, coalesce(old.value, 1) as old_value, coalesce(new.value, 1) as new_value,
        old.value is not null as is_old, new.value is not null as is_new, coalesce(old.is_activity, new.is_activity) as is_activity,
        coalesce(new.given_variable, old.given_variable) as given_variable,
        old.settings is not null and new.settings is not null as has_curve,
        {changed_setting("old.settings", "new.settings")} as setting
    from (from ledgers where side = 'old') as old full join (from ledgers where side = 'new') as new using (inventory, term_key, parameter)
),
joined as (
    select *, bool_or(is_old) over by_parameter <> bool_or(is_new) over by_parameter as came_or_went,
        any_persists and not bool_or(persists and is_old and is_new) over by_parameter as sets_it_apart,
        given_variable is not null and not bool_or(persists) over (partition by {SOURCE}, given_variable) as is_own_series
    from sources inner join factors using (inventory, term_key)
    window by_parameter as (partition by {SOURCE}, parameter)
),
-- Where the logarithm fails, the change goes to what became or stopped being zero, or to what brought or took the term:
-- last of all, to an activity or a share that no other term has.
weighted as (
    select *, case
        when persists then 2 * ((old_value = 0) <> (new_value = 0))::int + (old_value <> new_value)::int
        when parameter like '%share_of%' or parameter like '%_share' or parameter = 'constant' then 0
        else 2 * (came_or_went or sets_it_apart)::int + (parameter in ('share', 'floor', 'measures'))::int
    end + 0.5 * (not persists and is_own_series)::int as blame
    from joined
),
by_years as (
    select {KEYS}, term_key, cause, gwp,
        change * coalesce(log_mean / {log_mean("old_sum", "new_sum")}, change_t / (new_sum - old_sum)) as change_t
    from terms inner join year_causes using (inventory, term_key)
    where log_mean is not null or (persists and (old_sum = 0) <> (new_sum = 0))
),
parts as (
    select {KEYS}, cause, change_t, gwp from by_years
    union all
    -- Without its years, a factor with a curve also moves when they are weighted anew. That is down to an activity that
    -- changed, or else to what changed most.
    select {KEYS}, if(has_curve, coalesce(setting, mover), parameter) as cause, log_mean * ln(abs(new_value / old_value)) as change_t, gwp
    from (
        select *, round(abs(ln(abs(new_value / old_value))), 12) as moved,
            arg_max(parameter, (is_activity and moved > 0, moved)) filter (not has_curve)
                over (partition by inventory, term_key) as mover
        from joined anti join summed_factors using (inventory, term_key, parameter) where log_mean is not null
    )
    where abs(new_value - old_value) > 1e-14 * abs(old_value)
    union all
    select {KEYS},
        case
            when persists then parameter
            when is_measured then 'measured_emissions'
            when coalesce(old_methods <> new_methods, method_was_replaced) then 'method'
            when parameter = 'measures' and blame >= 3 then parameter
            when was_there <> is_there and is_pathway and old_methods = new_methods and has_share then 'share'
            when not was_there then 'source added'
            when not is_there then 'source removed'
            when blame = 0 then 'terms added or removed'
            else parameter
        end,
        change_t / count(*) over (partition by inventory, term_key), gwp
    from (
        select *, bool_or(parameter = 'share') over by_term as has_share
        from weighted anti join by_years using (inventory, term_key) where log_mean is null and change_t <> 0
        window by_term as (partition by inventory, term_key) qualify blame = max(blame) over by_term
    ) inner join estimates using ({KEYS}) inner join categories using (inventory, region, year, category)
),
-- Masses count at the old GWPs, and what that leaves of the change in CO2e is down to the new ones.
summed as (
    select {KEYS}, if(cause in ('share_not_measured', 'share_of_measurement'), 'measured_emissions', cause) as cause,
        sum(change_t) as change_t, sum(change_t * gwp) as change_co2e_t
    from parts group by all
    union all
    select {KEYS}, 'gwp', 0, any_value(new.co2e_t) - any_value(at_old_gwps)
    from (select {KEYS}, sum(new_t * gwp) as at_old_gwps from terms group by all)
    inner join new_totals as new using ({KEYS}) group by all
)
select {KEYS}, cause, change_t, old_t, new_t, change_co2e_t
from summed
left join (select {KEYS}, emissions_t as old_t from old_totals) using ({KEYS})
left join (select {KEYS}, emissions_t as new_t from new_totals) using ({KEYS})
where abs(if(cause = 'gwp', change_co2e_t / 1e4, change_t)) > 1e-12 * coalesce(greatest(abs(old_t), abs(new_t)), 0)
"""
