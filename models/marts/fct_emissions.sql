select
    inventory,
    region,
    year,
    category,
    gas,
    sum(emissions_t) as emissions_t,
    sum(co2e_t) as co2e_t,
    -- In 5D1, NA marks the pathways that lie outside the category. It says nothing about a total that is NE.
    case
        when category = '5D1' and {{ total_key('sources.emissions_t') }} = 'NA,NE' then 'NE'
        else {{ total_key('sources.emissions_t') }}
    end as notation_key,
    bool_and(is_complete) as is_complete,
    is_projected
from {{ ref('fct_emissions_by_source') }} as sources
group by inventory, region, year, category, gas, is_projected
