-- The sum of the plants beside the population method, for collected pathways. It needs an inventory of each.
with collected as (
    select inventory, region, year, gas, method, sum(emissions_t) as total_t
    from {{ ref('fct_emissions_by_source') }}
    where category = '5D1' and source in (select pathway from {{ ref('pathways') }} where is_collected)
    group by inventory, region, year, gas, method
)

select
    region, year, gas,
    plants.inventory as plants_inventory,
    people.inventory as population_inventory,
    plants.total_t as plants_t,
    people.total_t as population_t
from collected as plants
inner join collected as people using (region, year, gas)
where plants.method = 'plants' and people.method = 'population'
