-- Each pathway's share of domestic CH4 and N2O.
select
    inventory, region, year, gas, source,
    sum(emissions_t) / nullif(sum(sum(emissions_t)) over (partition by inventory, region, year, gas), 0) as share
from {{ ref('fct_emissions_by_source') }}
where category = '5D1' and gas in ('CH4', 'N2O')
group by inventory, region, year, gas, source
