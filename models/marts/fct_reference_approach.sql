select
    inventory, region, year, fuel, fuel_group,
    produced_tj as production_tj,
    imports_tj, exports_tj, bunkers_tj, stock_change_tj, apparent_consumption_tj, non_energy_tj,
    carbon_content as carbon_content_t_tj,
    excluded_carbon_t,
    oxidised_fraction,
    co2_t,
    unknown_flows is null and co2_t is not null as is_complete
from {{ ref('int_reference__emissions') }}
