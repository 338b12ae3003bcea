-- Wastewater under the 2006 Guidelines against the 2019 Refinement.
with estimates as (
    select emissions.*, inventories.edition
    from {{ ref('fct_emissions') }} as emissions
    inner join {{ ref('dim_inventory') }} as inventories on emissions.inventory = inventories.inventory
    where emissions.category like '5D%'
)

select
    region, year, category, gas,
    earlier.inventory as inventory_2006,
    later.inventory as inventory_2019,
    earlier.emissions_t as emissions_2006_t,
    later.emissions_t as emissions_2019_t
from estimates as earlier
inner join estimates as later using (region, year, category, gas)
where earlier.edition = 'ipcc2006' and later.edition = 'ipcc2019'
