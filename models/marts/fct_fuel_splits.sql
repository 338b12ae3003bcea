select
    inventory, region, year, category, sector, fuel, size_class,
    fuel_tj * size_share as fuel_tj,
    size_share as share,
    notation_key,
    share_origin as origin,
    share_reference as reference
from {{ ref('int_combustion__splits') }}
