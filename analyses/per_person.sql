-- Domestic wastewater for each person, in kg.
with people as (
    select inventory, region, year, sum(value) as population
    from {{ ref('fct_series') }}
    where input_table = 'population'
    group by inventory, region, year
)

select inventory, region, year, gas, 1000 * emissions_t / nullif(population, 0) as kg_per_person
from {{ ref('fct_emissions') }}
inner join people using (inventory, region, year)
where category = '5D1'
