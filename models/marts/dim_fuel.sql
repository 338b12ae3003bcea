select fuels.fuel, coalesce(published.label, fuels.fuel) as label, fuels.fuel_group, fuels.ipcc_group
from {{ ref('stg_fuels') }} as fuels
left join {{ ref('fuels') }} as published on fuels.fuel = published.fuel
