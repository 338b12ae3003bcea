{{ config(materialized='ephemeral') }}
-- The fuel rows of each row that shows fuels. A code has fuel rows of its own, or else the usual ones.
select table_rows.code, labels.label, labels.fuel, labels.ipcc_group
from {{ ref('crt_rows') }} as table_rows
left join (select distinct for_code from {{ ref('crt_fuel_rows') }}) as special on table_rows.code = special.for_code
inner join {{ ref('crt_fuel_rows') }} as labels on special.for_code is not distinct from labels.for_code
where table_rows.fuels_shown is not null
