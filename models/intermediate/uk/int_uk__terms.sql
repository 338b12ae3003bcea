-- The UK's domestic method: Ricardo 2021, sections 2.2 and 8.
with sludge as (
    select *, coalesce(nullif(route, ''), 'works') as source, treatment as part, 'CH4' as gas from {{ ref('int_uk__sludge') }}
),

rated as (
    select
        *,
        case route
            when 'sea' then sludge_factor * b0 * mcf_discharge
            when 'composting' then ef_composting * 1e-3
            when 'composting_onsite' then ef_composting * 1e-3
            else company_returns
        end as rate,
        not is_works and route not in ('landfill', 'incineration', 'incineration_onsite', 'other') as is_rated
    from ({{ with_factors('sludge', ['sludge_factor', 'b0', 'mcf_discharge', 'ef_composting'], ['category', 'route', 'gas']) }}) as factors
),

averaged as (
    select
        *,
        sum(case when is_rated then sludge_t * rate end) over by_year
        / nullif(sum(case when is_rated and rate is not null then sludge_t end) over by_year, 0) as mean_rate
    from rated
    window by_year as (partition by inventory, region, year)
),

routes as (
    select
        *,
        {{ derived(
            'sludge', 'sludge_t', 't dry', 'sludge_reference', 'region, route, treatment, sludge_year', range=default_range('sludge'),
            origin="case when is_filled then 'filled' else 'derived' end", is_activity=true
        ) }} as routed_sludge,
        {{ derived(
            'ef_companies', 'company_returns', 't CH4 per t or p.e.', 'factor_reference', 'region, route, factor_treatment, factor_year'
        ) }} as implied_factor,
        {{ derived('ef_companies', 'mean_rate', 't CH4/t', "'the mean of the other routes, by their sludge'", 'region, route, year') }}
            as mean_factor
    from averaged
),

-- Companies that give their own N2O from receiving waters take their share of the p.e. out of the default.
waters as (
    select
        n2o.inventory, n2o.region, n2o.year, n2o.plant as part, n2o.value as company_returns, n2o.quantity_id as company_returns_id,
        served.value as company_pe
    from ({{ series_of('company_returns') }}) as n2o
    left join ({{ series_of('company_returns') }}) as served
        on {{ same('n2o', 'served', 'inventory region year plant') }} and served.item = 'pe_served'
    where n2o.item = 'n2o_waters' and n2o.value is not null
),

years as (
    select
        years.*,
        'unspecified' as pathway,
        'overall' as source,
        protein.value as protein,
        protein.quantity_id as protein_id,
        case when covered.year is null or covered.pe / years.population_served is not null then 1 end as pe_served_in_company_returns,
        {{ derived(
            'share_by_default', 'greatest(1 - covered.pe / years.population_served, 0)', 'fraction',
            "'the share of population_served whose companies give no N2O of their own'", 'years.region, years.year', maximum='1',
            when='covered.year is not null'
        ) }} as by_default
    from {{ ref('int_uk__years') }} as years
    left join ({{ series_of('protein') }}) as protein on {{ same('years', 'protein') }}
    left join (
        select inventory, region, year, case when count(company_pe) = count(*) then sum(company_pe) end as pe
        from waters
        group by inventory, region, year
    ) as covered on {{ same('years', 'covered') }}
),

nitrogen as (
    {{ with_factors('years', ['nitrogen_in_protein', 'non_consumed_protein', 'industrial_protein', 'ef_n2o_discharge'], ['category', 'pathway']) }}
)

{{ term('organics', 'UK 2.2.1', 'CH4', 'treatment', ['population_served'], derived=['implied_factor'], requires=['company_returns'], tier='3') }}
from routes
where is_works

{% for route, factors, constant, factor in [
    ("is_rated and route not in ('sea', 'composting', 'composting_onsite')", [], '1', ['implied_factor']),
    ("route = 'sea'", ['sludge_factor', 'b0', 'mcf_discharge'], '1', []),
    ("route in ('composting', 'composting_onsite')", ['ef_composting'], '1e-3', []),
    ("route = 'other'", [], '1', ['mean_factor'])
] %}
    union all
    {{ term(
        'sludge', 'UK 2.2.1', 'CH4', 'sludge', factors, constant, ['routed_sludge'] + factor, by='part', tier='3' if factor else '1',
        requires=['company_returns'] if loop.first else []
    ) }}
    from routes
    where {{ route }}
{% endfor %}

-- These are in 5A and 5C.
union all
{{ term('sludge', 'UK 2.2.1', 'CH4', 'sludge', key="'IE'", by='part') }}
from routes
where route in ('landfill', 'incineration', 'incineration_onsite')

-- IPCC 2006, Eq. 6.7 and 6.8, less what 3D and 5C report
union all
{{ term(
    'effluent', '2006 6.7', 'N2O', 'discharge',
    ['population', 'protein', 'nitrogen_in_protein', 'non_consumed_protein', 'industrial_protein', 'ef_n2o_discharge'],
    '365 * 1e-6 * 44 / 28', ['by_default'], requires=['pe_served_in_company_returns'], by='part', floor="'net'"
) }}
from (
    select nitrogen.*, people.population_group as part, people.value as population, people.quantity_id as population_id
    from nitrogen
    left join ({{ series_of('population') }}) as people on {{ same('nitrogen', 'people') }}
) as people

union all
{{ term('n2o_elsewhere', 'UK 2.2.3', 'N2O', 'discharge', ['n2o_elsewhere'], '-1', ['by_default'], by='part', floor="'net'") }}
from (
    select years.*, elsewhere.category as part, elsewhere.value as n2o_elsewhere, elsewhere.quantity_id as n2o_elsewhere_id
    from years
    inner join ({{ series_of('n2o_elsewhere') }}) as elsewhere on {{ same('years', 'elsewhere') }}
) as elsewhere

union all
{{ term('receiving_waters', 'UK 8', 'N2O', 'discharge', ['company_returns'], by='part', tier='3') }}
from (select *, 'receiving_waters' as source from waters inner join {{ ref('int_uk__years') }} using (inventory, region, year)) as own
