select
    inventory, region, year, category, sector, fuel, size_class,
    size_tj as fuel_tj,
    share,
    notation_key,
    share_origin as origin,
    share_reference as reference
from {{ ref('int_combustion__splits') }}
