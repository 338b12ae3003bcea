{{ config(materialized='ephemeral') }}
-- The mass, CH4 and N2O of a waste that is partly biogenic are all in the non-biogenic rows of Table 5.C, so the rows
-- of its biogenic CO2 have IE for them.
with biogenic as (
    select distinct inventory, region, year, code as own_code, memo_in
    from {{ ref('fct_crt_entries') }}
    where counts and is_memo and value > 0 and {{ is_below('code', 'memo_in') }}
),

cells as (
    select code, quantity, coalesce(gas, '') as gas
    from {{ ref('crt_rows') }}
    inner join {{ ref('crt_columns') }} using (table_name)
    where table_name = 'Table5.C' and (quantity = 'activity' or (quantity = 'emissions' and gas <> 'CO2'))
)

select distinct inventory, region, year, code, quantity, gas, 'IE' as notation_key
from biogenic
inner join cells on {{ is_within('own_code', 'code') }} and {{ is_within('code', 'memo_in') }}
