select
    inventory,
    region,
    year,
    category,
    gas,
    sum(emissions_t) as emissions_t,
    sum(co2e_t) as co2e_t,
    {{ total_key('sources.emissions_t') }} as notation_key,
    bool_and(is_complete) as is_complete,
    is_projected
from {{ ref('fct_emissions_by_source') }} as sources
group by inventory, region, year, category, gas, is_projected
