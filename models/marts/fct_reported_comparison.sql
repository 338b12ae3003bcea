with reported as (
    select
        reported.inventory,
        reported.region,
        reported.year,
        categories.category,
        reported.gas,
        coalesce(sum(case when reported.name = '' then reported.emissions_t end), sum(reported.emissions_t)) as reported_t,
        max(reported.notation_key) as reported_key,
        bool_or(reported.is_partial) as is_partial
    from {{ ref('int_reported') }} as reported
    inner join {{ ref('categories') }} as categories
        on reported.code = case reported.scheme when 'crt' then categories.crt_code else categories.ipcc2006_code end
    group by reported.inventory, reported.region, reported.year, categories.category, reported.gas
),

-- Where a source of ours stands for more than its own code, so does the figure that it is compared with.
spanned as (
    select lines.inventory, lines.region, lines.year, codes.category, lines.gas, sum(lines.amount_t / lines.weight) as spanned_t
    from {{ ref('int_reported_lines') }} as lines
    inner join {{ ref('int_reported_codes') }} as codes on {{ same('lines', 'codes', 'scheme code') }} and codes.relation = 'within'
    inner join {{ ref('int_national_estimates') }} as estimates
        on {{ same('lines', 'estimates', 'inventory region year gas') }} and codes.category = estimates.category
    where {{ is_among('codes.source', 'estimates.spanning_sources') }} and codes.scheme = 'crt'
    group by lines.inventory, lines.region, lines.year, codes.category, lines.gas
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
from {{ ref('fct_emissions') }}
inner join compared using (inventory, region, year, category, gas)
