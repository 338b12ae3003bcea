-- Each of our estimates, with whether it counts in the national total or a reported figure stands, and why.
{% set ours = 'inventory, region, year, category, gas' %}
with submitted as (
    select distinct figures.region, figures.year, coalesce(sectors.category, figures.first_code) as category, true as is_submitted
    from {{ ref('stg_extract_fates') }} as figures
    left join {{ ref('sectors') }} as sectors on figures.sector = sectors.sector
    where figures.extract in ('nfr_fuel', 'nfr_activity') and figures.fate = 'used'
),

described as (
    select
        {{ ours }},
        {{ listed("case when spans.source is not null then sources.source end", ',') }} as spanning_sources,
        -- A submission's own activity, such as its groups of fuels, at default factors
        bool_and(coalesce((fuels.factor_fuel <> fuels.fuel or is_submitted) and sources.tier = 1, false)) as is_rough
    from {{ ref('int_emissions_by_source') }} as sources
    semi join {{ ref('int_reported') }} as reported using (inventory, region, gas)
    left join submitted using (region, year, category)
    left join (select distinct category as spanned, source from {{ ref('category_spans') }}) as spans
        on sources.category = spans.spanned and sources.source = spans.source
    left join {{ ref('stg_fuels') }} as fuels on sources.fuel = fuels.fuel
    where sources.emissions_t is not null
    group by {{ ours }}
),

-- What is reported at, below and above each of our categories.
relatives as (
    select
        reported.inventory,
        reported.region,
        reported.year,
        codes.category,
        reported.gas,
        bool_or(relation = 'within') as has_row,
        bool_or(relation = 'within' and reported.is_partial) as is_partial,
        bool_or(relation = 'within' and reported.amount_t is not null) as has_figure,
        bool_or(
            codes.source = '' and is_same and (reported.amount_t is not null or reported.notation_key <> 'C')
            and coalesce(reported.notation_key, '') not like '%IE%'
        )
        -- A span takes all of its code that is not left out, where that code is broken down.
        or (bool_or(codes.source <> '' and is_same) and bool_or(codes.source <> '' and not is_same)) as is_reported,
        max(case when relation = 'above' and reported.amount_t is not null then reported.code end) as parent_code
    from (select * from {{ ref('int_reported') }} where counts) as reported
    inner join {{ ref('int_reported_codes') }} as codes on {{ same('reported', 'codes', 'scheme code') }}
    left join described on {{ same('reported', 'described', 'inventory region year gas') }} and codes.category = described.category
    where (not codes.is_nfr or reported.pool <> 'CO2e') and (codes.source = '' or {{ is_among('codes.source', 'described.spanning_sources') }})
    group by reported.inventory, reported.region, reported.year, codes.category, reported.gas
),

-- A parent that a method covers as a whole, for each gas that is complete in all of it.
wholes as (
    select {{ ours }}, wholes.code as whole_code
    from {{ ref('int_emissions') }}
    inner join {{ ref('categories') }} using (category)
    inner join ({{ rows_of('wholes') }}) as wholes using (inventory, region, year)
    left join relatives using ({{ ours }})
    where crt_code like wholes.code || '.%'
    qualify bool_and(is_complete and not coalesce(is_partial, false)) over (partition by inventory, region, year, gas, wholes.code)
),

-- It takes the place of all that is reported in it, unless only something above it is reported.
placed_wholes as (
    select {{ ours }}, min(whole_code) as whole_code
    from (
        select wholes.*
        from wholes
        left join relatives using ({{ ours }})
        qualify not bool_or(coalesce(length(parent_code) < length(whole_code), false)) over (partition by inventory, region, year, gas, whole_code)
    ) as placed
    group by {{ ours }}
),

alone as (
    select
        {{ ours }},
        placed_wholes.whole_code,
        estimates.emissions_t,
        estimates.notation_key,
        estimates.is_complete,
        described.spanning_sources,
        relatives.parent_code,
        case
            when placed_wholes.whole_code is not null then null
            when relatives.is_partial then 'partial'
            when relatives.parent_code is not null and not coalesce(relatives.is_reported, false) then 'parent'
            when relatives.has_figure and not estimates.is_complete then 'incomplete'
            when relatives.has_row and described.is_rough then 'rough'
        end as reported_stands
    from {{ ref('int_emissions') }} as estimates
    left join described using ({{ ours }})
    left join relatives using ({{ ours }})
    left join placed_wholes using ({{ ours }})
),

-- Where a source of ours replaces a whole span, our other categories in that span count beside it.
spanned as (
    select distinct alone.inventory, alone.region, alone.year, alone.gas, categories.category, true as is_spanned
    from alone
    inner join {{ ref('category_spans') }} as spans on alone.category = spans.category and {{ is_among('spans.source', 'alone.spanning_sources') }}
    inner join {{ ref('categories') }} as categories on categories.crt_code like spans.code || '.%' and categories.crt_code <> spans.except_code
    where spans.scheme = 'crt' and alone.reported_stands is null
),

judged as (
    select alone.* {{ without() }} (reported_stands), case when is_spanned is null then reported_stands end as reported_stands
    from alone
    left join spanned using ({{ ours }})
),

-- A category whose emissions lag its activity reaches years that nothing else does. Those make no total.
inventory_years as (
    select inventory, region, year from judged semi join (select * from {{ ref('stg_categories') }} where not lags) as prompt using (category)
    where emissions_t > 0 or not is_complete
    union
    select inventory, region, year from {{ ref('int_reported') }} where counts
),

outlasting as (
    select inventory, region, year, true as is_outlasting
    from (select distinct inventory, region, year from judged semi join (select * from {{ ref('stg_categories') }} where lags) as late using (category)) as years
    anti join inventory_years using (inventory, region, year)
    semi join inventory_years as any_year using (inventory, region)
)

select
    judged.*,
    case gases.kind when 'greenhouse' then 'CO2e' else judged.gas end as pool,
    gases.kind = 'memo' as is_memo,
    judged.emissions_t is not null and judged.reported_stands is null and gases.kind <> 'memo' and is_outlasting is null as is_counted
from judged
inner join {{ ref('gases') }} as gases on judged.gas = gases.gas
left join outlasting on {{ same('judged', 'outlasting') }}
