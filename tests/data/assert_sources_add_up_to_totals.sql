{% set keys = 'inventory, region, year, category, gas' %}
select {{ keys }}
from (
    select {{ keys }}, emissions_t, co2e_t from {{ ref('fct_emissions_by_source') }}
    union all
    select {{ keys }}, -emissions_t, -co2e_t from {{ ref('fct_emissions') }}
) as both_marts
group by {{ keys }}
having abs(sum(emissions_t)) > 1e-9 * max(abs(emissions_t)) or abs(sum(co2e_t)) > 1e-9 * max(abs(co2e_t))
