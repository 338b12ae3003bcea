{{ config(materialized=plumebook.stored_on_spark()) }}
-- The emissions of each row, all fuels together. Those of a category are its figure in fct_category_totals. Our own
-- sums serve for what that has not: the rows below our categories, biogenic CO2, and the years that make no total.
{% set cell = 'inventory, region, year, code, gas' %}
with table_rows as (
    select distinct code from {{ ref('crt_rows') }} as every_row
    anti join (select code as memo_code from {{ ref('crt_code_roles') }} where role = 'memo') as memo
        on {{ is_within('every_row.code', 'memo.memo_code') }}
),

ours as (
    select * from {{ ref('crt_row_sums') }} where quantity = 'emissions' and fuel = ''
),

-- A sector such as "Residential, with machinery" is reported in the row above its category, and not in that.
moved_up as (
    select distinct inventory, region, year, categories.crt_code as code, gas
    from {{ ref('fct_crt_entries') }} as entries
    inner join {{ ref('categories') }} as categories using (category)
    where counts and quantity = 'emissions' and not {{ is_within('entries.code', 'categories.crt_code') }}
),

-- In a year with no figure for an air pollutant, the keys that hold from earlier years say nothing of their parents.
without_a_total as (
    select {{ cell }}
    from {{ ref('fct_category_totals') }}
    anti join {{ ref('fct_national_totals') }} using (inventory, region, year, pool)
    anti join {{ ref('fct_coverage') }} using ({{ cell }})
    where pool <> 'CO2e' and emissions_t is null
),

totals as (
    select *
    from {{ ref('fct_category_totals') }}
    anti join without_a_total using ({{ cell }})
    semi join table_rows using (code)
    anti join moved_up using ({{ cell }})
    where gas <> 'CO2e'
),

reported as (
    select * from {{ ref('crt_reported') }} semi join table_rows using (code)
),

our_lines as (
    select distinct inventory, region, year, gas, crt_code
    from {{ ref('fct_national_inventory') }}
    inner join {{ ref('categories') }} using (category)
    where is_ours and pool = 'CO2e'
),

-- Reported biogenic CO2 is in no total, and is shown unless its category is ours.
memo_items as (
    select reported.*
    from reported
    anti join our_lines
        on
            {{ same('reported', 'our_lines', 'inventory region year gas') }}
            and {{ is_within('reported.code', 'our_lines.crt_code') }}
    where not is_countable
),

-- The first that has a number gives the cell, or else the first that has a key.
candidates as (
    select {{ cell }}, 1 as choice, emissions_t / 1000 as value, co2e_t / 1000 as co2e_kt, notation_key
    from totals
    union all
    select {{ cell }}, 2, sum(emissions_t) / 1000, null, null from memo_items group by {{ cell }}
    union all
    select {{ cell }}, 3, null, null, {{ keys_of_sum('coalesce(emissions_t, co2e_t)') }}
    from reported
    group by {{ cell }}
    union all
    select {{ cell }}, 4, value, null, notation_key from ours
)

select
    {{ cell }},
    min_by(value, case when value is not null then choice end) as value,
    max(co2e_kt) as co2e_kt,
    case
        when count(value) + count(co2e_kt) = 0
            then min_by(notation_key, case when notation_key is not null then choice end)
    end as notation_key,
    true as is_complete,
    false as is_memo
from candidates
group by {{ cell }}

union all

select *, true from {{ ref('crt_memo_emissions') }}
