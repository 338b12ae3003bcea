-- The CO2 that plants report to the ETS register, which takes the place of the estimate for their fuel.
with plants as (
    select distinct inventory, region, year, plant, category
    from {{ ref('int_combustion__plants') }}
    where large_tj + medium_tj > 0
)

select
    reports.* {{ without() }} (category),
    plants.category,
    '' as source
from ({{ series_of('plant_emissions') }}) as reports
inner join plants on {{ same('reports', 'plants', 'inventory region year plant') }}
where reports.gas = 'CO2' and reports.register = 'ets' and reports.value > 0
