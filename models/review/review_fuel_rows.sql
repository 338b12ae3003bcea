{{ config(materialized='ephemeral') }}
-- The CRT's rows of fuels by their labels. A row that is only a part of a group, such as diesel oil, goes by its fuel.
select
    label,
    max(case when part_of is null then ipcc_group else fuel end) as fuel_group,
    max(ipcc_group) as ipcc_group,
    max(fuel) as fuel,
    max(coalesce(part_of, fuel)) as whole_fuel,
    count(co2_as) > 0 as is_biomass
from {{ ref('crt_fuel_rows') }}
group by label
