{{ config(materialized=plumebook.stored_on_spark()) }}
-- Our entries, summed into each row that holds them. `fuel` is the label of a fuel's row, or else ''.
{% set cell = 'inventory, region, year, row_code, fuel_row, quantity, gas' %}
with set_back as (
    select * from {{ ref('crt_set_back') }}
),

-- A category that is set back keeps its activity. Its emissions are scaled to the reported ones, which is right for
-- `whole_code` and the rows above. If that changes them, their split by fuel and into finer rows is not known.
entries as (
    select
        given.* {{ without() }} (value, method, factor_source),
        given.value * coalesce(gases.scale, 1) as value,
        case when given.counts then given.method end as method,
        case when given.counts then given.factor_source end as factor_source,
        coalesce(given.value is not null and abs(gases.scale - 1) > 1e-6, false) as is_scaled,
        case when given.value is not null then coalesce(gases.lacks_figure, false) end as lacks_figure,
        case when length(given.code) < length(gases.code) then given.code else gases.code end as whole_code
    from {{ ref('fct_crt_entries') }} as given
    left join (select distinct inventory, region, year, category from set_back) as categories
        on {{ same('given', 'categories', 'inventory region year category') }}
    left join set_back as gases
        on {{ same('given', 'gases', 'inventory region year category gas') }} and not given.is_memo
    where
        given.counts or gases.gas is not null
        or (categories.category is not null and (given.gas is null or given.is_memo))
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

fuel_rows as (
    select code as row_code, fuel, label as fuel_row from {{ ref('crt_fuel_places') }}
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
        sum(value) as summed_value,
        sum(case when placed.code <> row_code then value end) as summed_below,
        {{ keys_of_sum() }} as notation_key,
        -- A row that holds only what is reported as a key, or is still owed, has no sum: it is not zero.
        coalesce(bool_and(lacks_figure), false) or bool_or(
            is_scaled and (fuel_row <> '' or quantity <> 'emissions' or {{ is_below('row_code', 'whole_code') }})
        ) as is_unknown,
        bool_or(placed.code = row_code) as has_own_entry,
        coalesce(bool_or(contains(notation_key, 'C')), false) as has_confidential,
        bool_and(counts) as counts,
        bool_or(category is null or {{ is_within('row_code', 'crt_code') }}) as is_within_category,
        bool_and(is_complete) or count(value) = 0 as is_complete,
        {{ words_among('method', ['T1', 'T2', 'T3']) }} as method,
        {{ words_among('factor_source', ['CS', 'D', 'PS']) }} as factor_source
    from placed
    left join (select category, crt_code from {{ ref('categories') }}) as categories using (category)
    group by {{ cell }}
),

partly_reported as (
    select
        inventory, region, year, code,
        bool_and(coalesce(abs(emissions_t / 1000 - summed_value) <= 1e-9 * abs(summed_value), false)) as has_all_parts
    from {{ ref('fct_category_totals') }}
    semi join (select gas from {{ ref('gases') }} where kind = 'greenhouse') as greenhouse using (gas)
    left join (
        select inventory, region, year, code, gas, summed_value
        from sums
        where quantity = 'emissions' and fuel = '' and not counts
    ) as with_set_back using (inventory, region, year, code, gas)
    where calculated_share < 1 - 1e-12
    group by inventory, region, year, code
)

-- Above our categories, a sum is the row's figure only if it has every part of the row. It is ours if none is reported.
select
    inventory, region, year, code, fuel, quantity, gas,
    case when not is_unknown then summed_value end as value,
    case when not is_unknown then summed_below end as divided_value,
    notation_key, is_complete, is_unknown, has_own_entry, has_confidential, method, factor_source,
    is_within_category or (summed_value is not null and coalesce(has_all_parts, true)) as is_whole,
    counts and (is_within_category or (summed_value is not null and has_all_parts is null)) as is_ours
from sums
left join partly_reported using (inventory, region, year, code)
