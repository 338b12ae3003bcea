{% set keys = 'inventory, region, year, category, gas, source, stage, fuel, size_class' %}
select {{ keys }}
from (
    select {{ keys }}, emissions_t from {{ ref('fct_emission_terms') }}
    union all
    select {{ keys }}, -emissions_t from {{ ref('fct_emissions_by_source') }}
) as both_marts
group by {{ keys }}
having abs(sum(emissions_t)) > 1e-9 * max(abs(emissions_t))
