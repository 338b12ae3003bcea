-- Captured CO2 by fuel. What names no fuel is shared by their CO2 among the fossil fuels of its plant, or else of its
-- sector. Whatever its fuel, it is subtracted from CO2: IPCC 2006 vol. 2, section 2.3.4.
with given as (
    select * from ({{ series_of('co2_captured') }}) as captures where value > 0 or notation_key like '%C%'
),

candidates as (
    select
        fuels.inventory, fuels.region, fuels.year, fuels.category, fuels.method,
        fuels.sector, fuels.fuel, fuels.size_class,
        given.plant,
        given.fuel as named_fuel,
        given.value as co2_captured,
        given.quantity_id as co2_captured_id,
        fuels.gas = 'CO2' as is_fossil,
        case when fuels.ef_combustion_is_own then 2 else 1 end as tier,
        fuels.factor_g_gj / 1000 * fuels.fuel_tj as sector_t,
        fuels.factor_g_gj / 1000 * (plants.large_tj + plants.medium_tj) as plant_t
    from given
    inner join {{ ref('int_combustion__factors') }} as fuels
        on {{ same('given', 'fuels', 'inventory region year sector') }} and given.fuel in ('', fuels.fuel)
    left join {{ ref('int_combustion__plants') }} as plants
        on {{ same('fuels', 'plants', 'inventory region year sector fuel') }} and given.plant = plants.plant
    where
        fuels.fuel_tj * fuels.factor_g_gj > 0
        and (fuels.gas = 'CO2' or fuels.gas = 'CO2_biogenic' and given.fuel <> '')
),

shared_out as (
    select
        *,
        case
            when sum(plant_t) over by_capture > 0 then plant_t / sum(plant_t) over by_capture
            else sector_t / sum(sector_t) over by_capture
        end as share
    from candidates
    window by_capture as (partition by co2_captured_id)
),

measured as (
    select distinct inventory, region, year, sector, true as has_measured_plant
    from {{ ref('int_combustion__plants') }}
    semi join (select * from {{ ref('int_measurements') }} where gas = 'CO2') as measurements
        using (inventory, region, year, plant)
)

select
    * {{ without() }} (plant_t),
    'CO2' as gas,
    -- Fossil CO2 stops at zero. Where a plant's own figure replaces a part of it, what is left is no limit.
    is_fossil and has_measured_plant is null as has_floor
from shared_out
left join measured using (inventory, region, year, sector)
where share > 0
