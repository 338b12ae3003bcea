-- Dry sludge by route and treatment, and the CH4 factors that the companies' returns imply, held to years without them.
-- The row with a blank route and the name "works" is the treatment of wastewater, whose activity is the p.e. served.
{% set keys = 'inventory, region, route, treatment' %}
with years as (
    select * from {{ ref('int_uk__years') }}
),

spans as (
    select distinct inventory, region, first_year, last_year from years
),

company_rows as (
    select
        inventory, region, year, plant, route, treatment,
        sum(case when item = case when route = '' then 'pe_served' else 'sludge' end then value end) as activity,
        sum(case when item = 'ch4' then value end) as ch4_t
    from ({{ series_of('company_returns') }}) as given
    group by inventory, region, year, plant, route, treatment
),

-- Each route with each treatment, and with all of them together, for sludge whose treatment is not known.
implied as (
    select
        inventory, region, year, route, factor_treatment as treatment, sum(ch4_t) / nullif(sum(activity), 0) as factor
    from (
        select *, {{ each_of(list_of(["''", "nullif(treatment, '')"], 'string')) }} as factor_treatment
        from company_rows
    ) as both_ways
    where activity > 0 and ch4_t is not null and factor_treatment is not null
    group by inventory, region, year, route, factor_treatment
),

factors as (
    select
        {{ keys }},
        target_year as year,
        filled_factor as factor,
        {{ variable_year() }} as variable_year,
        'CH4 over activity in company_returns' || {{ filled_from() }} as reference
    from ({{ fill_years(
        '(select * from implied inner join spans using (inventory, region))', keys, ['factor']
    ) }}) as filled
),

-- Returns that cover only some companies are grossed up by the p.e. that those serve.
coverage as (
    select served.inventory, served.region, served.year, sum(served.activity) as covered_pe
    from company_rows as served
    semi join (select * from company_rows where route <> '' and activity is not null) as with_sludge
        using (inventory, region, year, plant)
    where served.route = ''
    group by served.inventory, served.region, served.year
),

national as (
    select {{ keys }}, year, sum(value) as sludge_t, min(reference) as reference
    from {{ ref('int_series') }}
    where input_table = 'sludge' and industry = '' and basis = 'dry' and filled_by not in ('held', 'interpolated')
    group by {{ keys }}, year
),

given as (
    select * from national
    union all
    select
        {{ keys }}, year, sum(activity) * max(population_served / nullif(covered_pe, 0)),
        'company_returns, grossed up to population_served'
    from company_rows
    left join coverage using (inventory, region, year)
    inner join years using (inventory, region, year)
    anti join national using (inventory, region, year)
    where route <> '' and activity is not null
    group by {{ keys }}, year
),

-- In a year with any sludge, an absent route has none.
anchors as (
    select
        {{ keys }}, year, first_year, last_year,
        case when stated.reference is null then 0 else stated.sludge_t end as sludge_t,
        coalesce(stated.reference, 'none in that year') as reference
    from (select distinct {{ keys }} from given) as members
    inner join (select distinct inventory, region, year from given) as given_years using (inventory, region)
    inner join spans using (inventory, region)
    left join given as stated using ({{ keys }}, year)
),

activity as (
    select
        {{ keys }}, target_year as year, filled_sludge_t as sludge_t, {{ variable_year() }} as sludge_year,
        reference || {{ filled_from() }} as sludge_reference, fill <> 'given' as is_filled, false as is_works
    from ({{ fill_years('anchors', keys, ['sludge_t']) }}) as filled
    where coalesce(filled_sludge_t, 1) > 0
    union all
    select inventory, region, '', '', year, null, null, null, false, true from years
)

select
    years.*,
    case when activity.is_works then '' else coalesce(nullif(activity.route, ''), 'other') end as route,
    concat_ws(' ', nullif(activity.treatment, ''), case when activity.route = '' then 'no route' end) as treatment,
    activity.* {{ without() }} (inventory, region, year, route, treatment),
    coalesce(exact.factor, pooled.factor) as company_returns,
    coalesce(exact.treatment, pooled.treatment) as factor_treatment,
    coalesce(exact.variable_year, pooled.variable_year) as factor_year,
    coalesce(exact.reference, pooled.reference) as factor_reference
from activity
inner join years on {{ same('activity', 'years') }}
{% for alias, treatment in [('exact', 'activity.treatment'), ('pooled', "''")] %}
    left join factors as {{ alias }}
        on
            {{ same('activity', alias, 'inventory region year route') }}
            and {{ alias }}.treatment = {{ treatment }}
            and activity.is_works = (activity.route = '')
{% endfor %}
