-- The sum of each source's terms, or their notation keys.
{% set keys = 'inventory, region, year, category, gas, source, stage, fuel, size_class' %}
with summed as (
    select
        {{ keys }},
        -- A term that has a notation key may be listed with 0 t. That zero is not an estimate.
        sum(case when notation_key is null then emissions_t end) as total_t,
        max(abs(emissions_t)) as largest_t,
        max(gwp) as gwp,
        {{ total_key('case when notation_key is null then emissions_t end') }} as notation_key,
        {{ keys_among(['C', 'NE']) }} as gap_key,
        not bool_or({{ is_gap('notation_key') }}) as is_complete,
        max(missing) as missing,
        min(method) as method,
        coalesce(max(case when emissions_t > 0 then tier end), max(tier)) as tier
    from {{ ref('int_terms') }} as terms
    where kept > 0 and not {{ is_memo_item() }}
    group by {{ keys }}
)

select
    {{ keys }},
    case
        when abs(total_t) > 1e-11 * largest_t then total_t
        -- The terms cancel, but for rounding. If one is missing, the source is not estimated rather than zero.
        when total_t is not null and is_complete then 0
    end as emissions_t,
    emissions_t * gwp as co2e_t,
    case when emissions_t is null then coalesce(notation_key, gap_key) end as notation_key,
    is_complete,
    missing,
    method,
    tier,
    coalesce(year >= first_projected_year, false) as is_projected,
    nullif(gap_key, '') as missing_key
from summed
inner join (select inventory, first_projected_year from {{ ref('int_inventories') }}) as inventories using (inventory)
