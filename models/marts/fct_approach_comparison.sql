select
    inventory, region, year, fuel_group, reference_co2_t, sectoral_co2_t, difference_pct,
    apparent_consumption_tj, non_energy_tj, sectoral_tj, is_complete
from {{ ref('int_reference__comparison') }}
