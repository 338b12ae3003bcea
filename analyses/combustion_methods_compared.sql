-- Air pollutants by each combustion method, with the ratio to Tier 1.
select
    region, year, gas, inventory, method,
    sum(emissions_t) as total_t,
    sum(emissions_t)
    / nullif(max(case when method = 'tier1' then sum(emissions_t) end) over (partition by region, year, gas), 0)
        as ratio_to_tier1
from {{ ref('fct_emissions_by_source') }}
where stage = 'combustion' and gas in ('NOx', 'PM10', 'PM2.5', 'NMVOC', 'CO')
group by region, year, gas, inventory, method
