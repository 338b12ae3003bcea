{{ config(materialized='ephemeral') }}
-- The notation keys of fct_omissions, in the cells of their own rows and of the rows above and below them.
with omitted as (
    select * from {{ ref('fct_omissions') }}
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
)

select
    omitted.inventory, omitted.region, omitted.year, reached.code, reached.quantity, reached.gas,
    '' as fuel,
    -- NE says more than NA or IE.
    max(omitted.notation_key) as omitted_key
from omitted
inner join reached on omitted.code = reached.omitted_code and omitted.gas = reached.omitted_gas
group by omitted.inventory, omitted.region, omitted.year, reached.code, reached.quantity, reached.gas
