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
)

select
    inventory, region, year, category, gas, emissions_t, notation_key, reported_t,
    case when reported_t is null then reported_key end as reported_key,
    emissions_t - reported_t as difference_t,
    100 * (emissions_t - reported_t) / nullif(abs(reported_t), 0) as difference_pct,
    is_partial
from {{ ref('fct_emissions') }}
inner join reported using (inventory, region, year, category, gas)
