-- Our figures for the reporting tables, each in its finest row, and whether its estimate is the one that counts.
{% set category = 'inventory, region, year, category' %}
{% set entry %}
    {{ category }}, code, fuel, quantity, gas, is_memo, memo_in, gap_key, gap_source, gap_reason
{% endset %}
with given as (
    select * from {{ ref('crt_emissions') }}
    union all
    select *, false, null, true, null, null, null, null, null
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
        {{ words_among('factor_source', ['CS', 'D', 'PS']) }} as factor_source
    from given
    group by {{ entry }}
),

own_lines as (
    select distinct {{ category }}, gas, true as has_line from {{ ref('fct_national_inventory') }} where is_ours
),

reported_gases as (
    select distinct inventory, region, year, gas, true as is_reported
    from {{ ref('fct_national_inventory') }}
    where not is_ours
),

totals as (
    select {{ category }}, gas, true as has_total from {{ ref('fct_category_totals') }} where emissions_t is not null
),

-- An estimate is set aside where the national total has a reported figure in its place.
estimates as (
    select
        {{ category }},
        gas,
        kind,
        has_line is not null as has_line,
        has_line is null and is_reported is not null
        and (emissions_t is not null or has_total is not null) as is_set_aside
    from {{ ref('fct_emissions') }}
    inner join {{ ref('gases') }} using (gas)
    left join own_lines using ({{ category }}, gas)
    left join reported_gases using (inventory, region, year, gas)
    left join totals using ({{ category }}, gas)
),

-- Activity and biogenic CO2 are set aside with the last of their category's greenhouse gases.
categories as (
    select {{ category }}, bool_or(is_set_aside) and not bool_or(has_line) as is_set_aside
    from estimates
    where kind <> 'pollutant'
    group by {{ category }}
),

years as (
    select inventory, region, year from categories
    union
    select inventory, region, year from reported_gases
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
    gap_reason
from entries
left join categories on {{ same('entries', 'categories', 'inventory region year category') }}
left join estimates on {{ same('entries', 'estimates', 'inventory region year category gas') }} and not entries.is_memo
semi join years on {{ same('entries', 'years') }}
