{{ config(materialized='ephemeral') }}
-- Deposits that do not say which kind of site they go to stand for all of 5.A: those from all the waste that is
-- generated, those with a blank site, and the sludge of the wastewater tables where it is the only deposit.
with unnamed as (
    select distinct inventory, region, true as has_blank_site
    from ({{ per_inventory(input('waste')) }}) as given
    where route = 'landfill' and site is null and value > 0
),

regions as (
    select inventory, region
    from {{ ref('int_solid_waste__flows') }}
    left join unnamed using (inventory, region)
    where route = 'landfill'
    group by inventory, region
    having bool_or(method <> 'amounts' or has_blank_site) or bool_and(amount_table = 'sludge')
)

select distinct inventory, region, year, '5.A' as code
from {{ ref('int_landfills__sites') }}
semi join regions using (inventory, region)
