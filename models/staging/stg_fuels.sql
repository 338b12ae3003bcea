-- The published fuels and the user's. A user's row regroups a published fuel.
with own as (
    select
        fuel,
        max(fuel_group) as fuel_group,
        max(coalesce(ipcc_group, replace(fuel_group, 'other', 'other_fossil'))) as ipcc_group
    from {{ input('fuels') }}
    group by fuel
)

select
    coalesce(own.fuel, published.fuel) as fuel,
    coalesce(own.fuel_group, published.fuel_group) as fuel_group,
    coalesce(own.ipcc_group, published.ipcc_group) as ipcc_group,
    coalesce(published.stands_in_as, own.fuel, published.fuel) as factor_fuel,
    coalesce(published.is_primary, true) as is_primary
from {{ ref('fuels') }} as published
full join own on published.fuel = own.fuel
