-- Captured CO2 by fuel. What names no fuel is shared among the sector's fossil fuels by their CO2.
select
    fuels.inventory, fuels.region, fuels.year, fuels.category, fuels.method,
    fuels.sector, fuels.fuel, fuels.size_class, fuels.gas,
    given.fuel as named_fuel,
    given.value as co2_captured,
    given.quantity_id as co2_captured_id,
    fuels.fuel_tj * fuels.factor_g_gj / sum(fuels.fuel_tj * fuels.factor_g_gj) over (partition by given.quantity_id)
        as share
from ({{ series_of('co2_captured') }}) as given
inner join {{ ref('int_combustion__factors') }} as fuels
    on {{ same('given', 'fuels', 'inventory region year sector') }} and given.fuel in ('', fuels.fuel)
where
    given.value > 0 and fuels.fuel_tj * fuels.factor_g_gj > 0
    and (fuels.gas = 'CO2' or fuels.gas = 'CO2_biogenic' and given.fuel <> '')
