-- Each measured emission, with the amount of the estimate that it replaces.
select
    inventory, region, year, category, gas,
    nullif(source, '') as source,
    nullif(stage, '') as stage,
    nullif(plant, '') as plant,
    value as measured_t,
    case when sum(emissions_t * share) < 0 then 0 else sum(emissions_t * share) end as replaced_t,
    fate,
    input_file,
    input_row
from {{ ref('int_replacements') }}
group by quantity_id, inventory, region, year, category, gas, source, stage, plant, value, fate, input_file, input_row
