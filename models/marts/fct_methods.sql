-- Summary 3. A row has the words of what is stated for it or below it, and of our estimates that no statement covers.
{% set cell = 'inventory, region, year, code, gas' %}
with estimates as (
    select {{ cell }}, method, factor_source, is_our_method
    from {{ ref('fct_crt_entries') }}
    where counts and quantity = 'emissions' and not is_memo and value is not null
),

-- A submission's words no longer hold for a category that is all calculated in another way.
taken_over as (
    select stated.inventory, stated.region, stated.year, stated.code, stated.gas
    from {{ ref('fct_reported_methods') }} as stated
    inner join {{ ref('fct_category_totals') }} as totals
        on {{ same('stated', 'totals', 'inventory region year code gas') }}
    inner join estimates
        on
            {{ same('stated', 'estimates', 'inventory region year gas') }}
            and {{ is_within('estimates.code', 'stated.code') }}
    where stated.is_imported and totals.calculated_share > 1 - 1e-12
    group by stated.inventory, stated.region, stated.year, stated.code, stated.gas
    having bool_and(estimates.is_our_method)
),

parts as (
    select {{ cell }}, method, factor_source, 'stated' as taken_from
    from {{ ref('fct_reported_methods') }}
    anti join taken_over using ({{ cell }})
    union all
    select distinct {{ cell }}, method, factor_source, 'calculated' from estimates where is_our_method
),

-- A fluorinated gas is in its basket's column.
columns_of_gases as (
    select gas, gas as column_gas from {{ ref('crt_columns') }} where table_name = 'Summary2'
    union all
    select fluorinated_gas, basket from {{ ref('fluorinated_gases') }} where basket <> 'F-gases'
),

rows_above as (
    select codes.code, table_rows.code as row_code
    from (select distinct code from parts) as codes
    inner join {{ ref('crt_rows') }} as table_rows on {{ is_within('codes.code', 'table_rows.code') }}
    where table_rows.table_name = 'Summary2'
),

words as (
    {% for column in ['method', 'factor_source'] %}
        {{ 'union all' if not loop.first }}
        select
            {{ cell }}, taken_from, '{{ column }}' as kind,
            {{ each_of(words_of("replace(" ~ column ~ ", ',', ' ')")) }} as word
        from parts
    {% endfor %}
)

select
    inventory, region, year,
    row_code as code,
    column_gas as gas,
    {{ listed("case when kind = 'method' then word end", ',') }} as method,
    {{ listed("case when kind = 'factor_source' then word end", ',') }} as factor_source,
    case when min(taken_from) = max(taken_from) then min(taken_from) else 'both' end as taken_from
from words
inner join rows_above using (code)
inner join columns_of_gases using (gas)
group by inventory, region, year, row_code, column_gas
