{{ config(materialized='ephemeral') }}
-- Each kind of landfill has a row of Table 5.A, and each kind of waste a row of Tables 5.B and 5.C.
-- Biogenic CO2 is in the row "Biogenic" of its category and in the rows below that.
with places as (
    select category, site as source, crt_code as code, crt_code as biogenic_code from {{ ref('waste_sites') }}
    union all
    select category, kind, crt_code, biogenic_crt_code from {{ ref('waste_rows') }}
)

select
    cast(null as string) as inventory,
    category,
    places.source,
    places.code,
    places.biogenic_code,
    categories.crt_code || '.a' as memo_in
from places
inner join {{ ref('categories') }} as categories using (category)
