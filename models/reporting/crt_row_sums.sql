{{ config(materialized=plumebook.stored_on_spark()) }}
-- Our entries that count, summed into each row that holds them. `fuel` is the label of a fuel's row, or else ''.
{% set cell = 'inventory, region, year, row_code, fuel_row, quantity, gas' %}
with entries as (
    select * from {{ ref('fct_crt_entries') }} where counts
),

quantities_of_rows as (
    select distinct
        table_rows.code as row_code,
        case when table_columns.quantity = 'co2e' then 'emissions' else table_columns.quantity end as quantity
    from {{ ref('crt_rows') }} as table_rows
    inner join {{ ref('crt_columns') }} as table_columns on table_rows.table_name = table_columns.table_name
),

rows_above as (
    select parts.code, parts.quantity, wholes.row_code
    from (select distinct code, quantity from entries) as parts
    inner join quantities_of_rows as wholes on parts.quantity = wholes.quantity
    left join {{ ref('crt_quantities') }} as quantities on parts.quantity = quantities.quantity
    where
        parts.code = wholes.row_code
        or (coalesce(is_summed, true) and (row_code = 'total' or {{ is_within('parts.code', 'row_code') }}))
),

-- A code has fuel rows of its own, or else the usual ones. A fuel is in the row that names it, or in its group's.
fuel_rows as (
    select table_rows.code as row_code, fuels.fuel, labels.label as fuel_row
    from {{ ref('crt_rows') }} as table_rows
    left join (select distinct for_code from {{ ref('crt_fuel_rows') }}) as special
        on table_rows.code = special.for_code
    inner join {{ ref('crt_fuel_rows') }} as labels on special.for_code is not distinct from labels.for_code
    cross join {{ ref('dim_fuel') }} as fuels
    where
        table_rows.fuels_shown is not null
        and (labels.ipcc_group = fuels.ipcc_group or (labels.ipcc_group is null and labels.fuel = fuels.fuel))
    qualify row_number() over (partition by table_rows.code, fuels.fuel order by labels.ipcc_group nulls first) = 1
),

placed as (
    select entries.*, row_code, '' as fuel_row
    from entries
    inner join rows_above on {{ same('entries', 'rows_above', 'code quantity') }}
    where not is_memo or {{ is_within('row_code', 'memo_in') }}
    union all
    select entries.*, rows_above.row_code, fuel_row
    from entries
    inner join rows_above on {{ same('entries', 'rows_above', 'code quantity') }}
    inner join fuel_rows on rows_above.row_code = fuel_rows.row_code and entries.fuel = fuel_rows.fuel
),

sums as (
    select
        inventory, region, year,
        row_code as code,
        fuel_row as fuel,
        quantity,
        coalesce(gas, '') as gas,
        sum(value) as value,
        sum(case when placed.code <> row_code then value end) as divided_value,
        {{ keys_of_sum() }} as notation_key,
        bool_or(category is null or {{ is_within('row_code', 'crt_code') }}) as is_within_category,
        bool_and(is_complete) or count(value) = 0 as is_complete,
        {{ words_among('method', ['T1', 'T2', 'T3']) }} as method,
        {{ words_among('factor_source', ['CS', 'D', 'PS']) }} as factor_source
    from placed
    left join (select category, crt_code from {{ ref('categories') }}) as categories using (category)
    group by {{ cell }}
),

partly_reported as (
    select distinct inventory, region, year, code, true as is_partly_reported
    from {{ ref('fct_category_totals') }}
    semi join (select gas from {{ ref('gases') }} where kind = 'greenhouse') as greenhouse using (gas)
    where calculated_share < 1 - 1e-12
)

-- Above our categories, a sum of ours is the row's figure only if no part of the row is reported.
select *, is_within_category or (value is not null and is_partly_reported is null) as is_ours
from sums
left join partly_reported using (inventory, region, year, code)
