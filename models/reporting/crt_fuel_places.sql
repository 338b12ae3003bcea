{{ config(materialized='ephemeral') }}
-- The fuel row that takes each fuel, under each code: the row that names the fuel, or else that of its group.
select labels.code, fuels.fuel, labels.label
from {{ ref('int_crt_fuel_labels') }} as labels
cross join {{ ref('dim_fuel') }} as fuels
where labels.ipcc_group = fuels.ipcc_group or (labels.ipcc_group is null and labels.fuel = fuels.fuel)
qualify row_number() over (partition by labels.code, fuels.fuel order by labels.ipcc_group nulls first) = 1
