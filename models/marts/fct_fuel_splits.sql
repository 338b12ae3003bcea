select
    inventory, region, year, category, sector, fuel, size_class,
    size_tj as fuel_tj,
    share,
    notation_key,
    share_origin as origin,
    share_reference as reference,
    crt_code
from {{ ref('int_combustion__splits') }} as splits
inner join (select inventory, sector, crt_code from {{ ref('stg_sectors') }}) as sectors using (inventory, sector)
where {{ is_result('splits') }} and not {{ is_memo_item() }}
