select
    inventory, region, year, category, sector, fuel, size_class, gas,
    factor_g_gj,
    ef_combustion as default_g_gj,
    case when is_implied then measured_share else 0 end as measured_share,
    plant_fuel_tj,
    cast(reporting_plants as int) as reporting_plants,
    case when is_implied then 'implied' when ef_combustion_is_own then 'user' else 'default' end as basis
from {{ ref('int_combustion__factors') }}
where factor_g_gj is not null
