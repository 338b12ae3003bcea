{{ config(materialized='ephemeral') }}
-- Rows of `reported_cells` and `reported_methods` that have no place in the tables, or cannot be followed.
with cells as (
    select * from {{ input('reported_cells') }}
),

methods as (
    select * from {{ input('reported_methods') }}
),

layout as (
    select code, quantity, coalesce(gas, '') as gas, kind
    from {{ ref('crt_rows') }}
    inner join {{ ref('crt_columns') }} using (table_name)
    inner join (select table_name, kind from {{ ref('crt_tables') }}) as tables using (table_name)
    where kind not in ('sectoral', 'summary')
),

fuel_rows as (
    select code, label
    from {{ ref('int_crt_fuel_labels') }}
    semi join (select code from layout where kind <> 'supply') as by_fuel using (code)
    union all
    select layout.code, labels.label from layout cross join {{ ref('crt_supply_rows') }} as labels where kind = 'supply'
    union all
    select code, '' from layout
),

-- A row's own place, and the one that its share divides
places as (
    select input_file, input_row, category as code, coalesce(fuel, '') as label, quantity, coalesce(gas, '') as gas
    from cells
    union all
    select input_file, input_row, share_of, coalesce(share_of_fuel, fuel, ''), quantity, coalesce(gas, '')
    from cells
    where share_of is not null
),

spans as (
    select
        input_file, input_row, first_year, last_year,
        concat_ws('|', inventory, region, category, name, fuel, quantity, gas) as cell
    from cells
    union all
    select input_file, input_row, first_year, last_year, concat_ws('|', inventory, region, category, gas) from methods
),

in_order as (
    select
        *,
        lag({{ place() }}) over by_start as earlier_place,
        lag(coalesce(last_year, 9999)) over by_start as earlier_end
    from spans
    window by_start as (partition by cell order by coalesce(first_year, 0), input_file, input_row)
),

problems as (
    select
        input_file, input_row, 'unknown_code' as check_name, 'quantity' as input_column,
        {{ text('no background table has a row [code] with a column "[trim(quantity || \' \' || gas)]".
            fct_crt_cells shows how cells are named.') }} as problem
    from places
    anti join layout using (code, quantity, gas)
    union all
    select
        input_file, input_row, 'unknown_code', 'fuel',
        {{ text('[code] has no row for the fuel "[label]". Spell it as export crt does.') }}
    from places
    semi join layout using (code, quantity, gas)
    anti join fuel_rows using (code, label)
    union all
    select input_file, input_row, 'blank_cell', 'value', 'fill in either text, or value, or both share and share_of.'
    from cells
    where
        cast(text is not null as int) + cast(value is not null as int) + cast(share is not null as int) <> 1
        or (share is null) <> (share_of is null)
    union all
    select input_file, input_row, 'range', 'text', 'this column takes only text. An implied factor is worked out.'
    from cells
    where quantity in ('implied_factor', 'basis') and text is null
    union all
    select
        input_file, input_row, 'unknown_code', 'category',
        {{ text('"[category]" is not a category of the CRT. Give a code such as 1.A.1.') }}
    from methods
    where category not in (select crt_code from {{ ref('category_trees') }} where scheme = 'crt')
    union all
    select
        input_file, input_row, 'unknown_code', input_column,
        {{ text('"[typed_word]" is not known here. Use [known].') }}
    from {{ ref('int_crt_words') }}
    inner join (
        select input_column, {{ listed('word') }} as known from {{ ref('crt_words') }} group by input_column
    ) as words using (input_column)
    where word is null
    union all
    select
        input_file, input_row, 'range', 'first_year',
        {{ text('the first year, [first_year], is after the last, [last_year]. Swap them.') }}
    from spans
    where first_year > last_year
    union all
    select
        input_file, input_row, 'duplicate_key', 'first_year',
        {{ text('[earlier_place] gives the same for some of these years. Give the earlier row a last_year.') }}
    from in_order
    where coalesce(first_year, 0) <= earlier_end
)

{{ finding('error', "check_name || ''", '[problem]', 'row', "input_column || ''") }}
from problems
