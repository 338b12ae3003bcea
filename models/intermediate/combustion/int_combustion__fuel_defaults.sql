-- The defaults that turn an amount of fuel into net energy, for each sector and fuel that a region uses.
with used as (
    select distinct
        inventory, region, fuel,
        case when input_table = 'fuel_supply' then 'reference_approach' else sector end as sector
    from {{ ref('int_given') }}
    where input_table in ('fuel_use', 'fuel_supply')
    union
    select distinct inventory, region, fuel, plant_sector from {{ ref('int_combustion__entries') }}
),

-- A group of fuels has no one calorific value or density.
published as (
    select fuel, 'calorific_value' as parameter, value, low, high, figure, reference from {{ ref('calorific_values') }}
    union all
    select fuel, parameter, value, null, null, fuel, reference from {{ ref('fuel_volumes') }}
    union all
    select fuels.fuel, 'net_to_gross', value, null, null, coalesce(ratios.fuel, ratios.fuel_group), reference
    from {{ ref('stg_fuels') }} as fuels
    inner join {{ ref('net_to_gross') }} as ratios
        on fuels.fuel_group = ratios.fuel_group and coalesce(ratios.fuel, fuels.fuel) = fuels.fuel
    qualify row_number() over (partition by fuels.fuel order by ratios.fuel nulls last) = 1
)

select
    inventory, region, parameter, sector, fuel, value, figure, reference,
    case when published.low < published.high then published.low end as low,
    case when published.low < published.high then published.high end as high,
    '' as size_class,
    '' as gas,
    0 as rank
from used
inner join published using (fuel)
