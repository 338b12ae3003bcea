with summed as (
    select
        inventory, region, year, category, gas, is_projected,
        sum(emissions_t) as total_t,
        sum(co2e_t) as total_co2e_t,
        {{ total_key() }} as all_keys,
        {{ keys_among(['C', 'NE']) }} as gap_key,
        bool_and(is_complete) as is_complete
    from {{ ref('fct_emissions_by_source') }}
    group by inventory, region, year, category, gas, is_projected
)

select
    inventory, region, year, category, gas,
    -- A source that is zero, or that lies outside the category, says nothing of a total whose real sources are not estimated.
    case when is_complete or total_t > 0 then total_t end as emissions_t,
    case when is_complete or total_t > 0 then total_co2e_t end as co2e_t,
    case when total_t = 0 and not is_complete or all_keys = 'NA,NE' then gap_key else all_keys end as notation_key,
    is_complete,
    is_projected
from summed
