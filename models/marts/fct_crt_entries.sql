-- Our figures for the reporting tables, each in its finest row, and whether its estimate is the one that counts.
{% set category = 'inventory, region, year, category' %}
{% set entry %}
    {{ category }}, code, fuel, quantity, gas, is_memo, memo_in, gap_key, gap_source, gap_reason
{% endset %}
with given as (
    select * from {{ ref('crt_emissions') }}
    union all
    select
        *, false, null, value is not null or quantity <> 'activity' or not {{ is_gap('notation_key') }},
        null, null, false, null, null, null
    from ({{ rows_of('crt_cells') }}) as cells
    where value is not null or notation_key is not null
),

entries as (
    select
        {{ entry }},
        sum(value) as value,
        {{ keys_of_sum() }} as notation_key,
        bool_and(is_complete) as is_complete,
        {{ words_among('method', ['T1', 'T2', 'T3']) }} as method,
        {{ words_among('factor_source', ['CS', 'D', 'PS']) }} as factor_source,
        bool_or(is_our_method) as is_our_method
    from given
    group by {{ entry }}
),

years_with_a_total as (
    select inventory, region, year, pool, true as has_total from {{ ref('fct_national_totals') }}
),

-- An estimate is set aside where its category is taken from what is reported. In a year without a total, that needs a
-- reason: landfills that outlast every other input are in no total either.
estimates as (
    select
        {{ category }}, gas, pool,
        taken_from = 'reported' and (reason is not null or has_total is not null) as is_set_aside,
        taken_from = 'calculated' and calculated_t is not null as is_counted
    from {{ ref('fct_coverage') }}
    left join years_with_a_total using (inventory, region, year, pool)
    where calculated_t is not null or calculated_key is not null
),

-- Activity and biogenic CO2 are set aside with the last of their category's greenhouse gases.
categories as (
    select {{ category }}, bool_or(is_set_aside) and not bool_or(is_counted) as is_set_aside
    from estimates
    where pool = 'CO2e'
    group by {{ category }}
),

years as (
    select inventory, region, year from {{ ref('fct_emissions') }}
    union
    select inventory, region, year from years_with_a_total
)

select
    entries.inventory,
    entries.region,
    entries.year,
    entries.category,
    code,
    fuel,
    quantity,
    nullif(entries.gas, '') as gas,
    value,
    notation_key,
    not coalesce(estimates.is_set_aside, categories.is_set_aside, false) as counts,
    is_memo,
    memo_in,
    is_complete,
    method,
    factor_source,
    gap_key,
    gap_source,
    gap_reason,
    is_our_method
from entries
left join categories on {{ same('entries', 'categories', 'inventory region year category') }}
left join estimates on {{ same('entries', 'estimates', 'inventory region year category gas') }} and not entries.is_memo
semi join years on {{ same('entries', 'years') }}
