{{ config(materialized='ephemeral') }}
-- The notation keys for cells that nothing else fills. That of a category reaches the rows above and below it too.
with omitted as (
    select inventory, region, year, code, gas, notation_key from {{ ref('fct_omissions') }}
    union all
    select * from {{ ref('crt_replaced_rows') }}
),

cells as (
    select distinct code, quantity, gas
    from {{ ref('crt_rows') }}
    inner join {{ ref('crt_columns') }} using (table_name)
    where quantity in ('emissions', 'co2e') and shown = 'always'
),

reached as (
    select kinds.code as omitted_code, kinds.gas as omitted_gas, cells.code, cells.quantity, cells.gas
    from (select distinct code, gas from omitted) as kinds
    inner join cells on cells.gas in (kinds.gas, 'CO2e')
    where
        {{ is_within('kinds.code', 'cells.code') }} or {{ is_below('cells.code', 'kinds.code') }}
        or cells.code = 'total'
),

placed as (
    select
        omitted.inventory, omitted.region, omitted.year, reached.code, reached.quantity, reached.gas,
        omitted.notation_key
    from omitted
    inner join reached on omitted.code = reached.omitted_code and omitted.gas = reached.omitted_gas
    union all
    select * from {{ ref('crt_biogenic_keys') }}
)

select
    inventory, region, year, code, quantity, gas,
    '' as fuel,
    -- NE says more than NA or IE.
    max(notation_key) as omitted_key
from placed
group by inventory, region, year, code, quantity, gas
