-- Our estimates beside the reported figures of the same code.
with reported as (
    select
        reported.inventory,
        reported.region,
        reported.year,
        categories.category,
        reported.gas,
        coalesce(sum(case when reported.name = '' then reported.emissions_t end), sum(reported.emissions_t))
            as reported_t,
        max(reported.notation_key) as reported_key,
        bool_or(reported.is_partial) as is_partial
    from {{ ref('int_reported') }} as reported
    inner join {{ ref('categories') }} as categories
        on reported.code = case reported.scheme when 'crt' then categories.crt_code else categories.ipcc2006_code end
    group by reported.inventory, reported.region, reported.year, categories.category, reported.gas
),

-- Where a source of ours stands for more than its own code, so does the figure that it is compared with.
spanned as (
    select
        lines.inventory, lines.region, lines.year, estimates.category, lines.gas,
        sum(lines.amount_t / lines.weight) as spanned_t
    from {{ ref('int_reported_lines') }} as lines
    inner join {{ ref('int_estimates') }} as estimates on {{ same('lines', 'estimates', 'inventory region year gas') }}
    inner join {{ ref('category_spans') }} as spans on estimates.category = spans.category
    where
        estimates.is_spanning and lines.scheme = 'crt'
        and {{ is_within('lines.code', 'spans.code') }} and not {{ is_within('lines.code', 'spans.except_code') }}
    group by lines.inventory, lines.region, lines.year, estimates.category, lines.gas
),

compared as (
    select * {{ without() }} (reported_t, spanned_t), coalesce(spanned_t, reported_t) as reported_t
    from reported
    left join spanned using (inventory, region, year, category, gas)
)

select
    inventory, region, year, category, gas, emissions_t, notation_key, reported_t,
    case when reported_t is null then reported_key end as reported_key,
    emissions_t - reported_t as difference_t,
    100 * (emissions_t - reported_t) / nullif(abs(reported_t), 0) as difference_pct,
    is_partial,
    is_complete
from {{ ref('int_emissions') }}
inner join compared using (inventory, region, year, category, gas)
