-- The terms of int_uk__emissions.
with routes as (
    select
        *,
        {{ derived(
            'sludge', 'sludge_t', 't dry', 'sludge_reference', 'region, route, treatment, sludge_year', range=default_range('sludge'),
            origin="case when is_filled then 'filled' else 'derived' end", is_activity=true
        ) }} as routed_sludge,
        {{ derived(
            'ef_companies', 'company_returns', 't CH4 per t or p.e.', 'factor_reference', 'region, route, factor_treatment, factor_year',
            range=default_range('company_returns')
        ) }} as implied_factor,
        {{ derived(
            'ef_companies', 'mean_rate', 't CH4/t', "'the mean of the other routes, by their sludge'", 'region, route, year',
            range=default_range('company_returns')
        ) }} as mean_factor
    from {{ ref('int_uk__sludge') }}
),

nitrogen as (
    select
        *,
        pe_with_own_figures / nullif(population_served, 0) as own_share,
        case when not has_own_figures or own_share is not null then 1 end as pe_served_in_company_returns,
        {{ derived(
            'share_by_default', 'greatest(1 - own_share, 0)', 'fraction',
            "'the share of population_served whose companies give no N2O of their own'", 'region, year', maximum='1',
            when='has_own_figures'
        ) }} as by_default
    from {{ ref('int_uk__nitrogen_inputs') }}
)

{{ term('organics', 'UK 2.2.1', 'CH4', 'treatment', ['population_served'], derived=['implied_factor'], requires=['company_returns'], tier='3') }}
from routes
where is_works

{% for route, factors, constant, factor in [
    ("not is_works and route not in ('landfill', 'incineration', 'incineration_onsite', 'other', 'sea', 'composting', 'composting_onsite')", [], '1', ['implied_factor']),
    ("route = 'sea'", ['sludge_factor', 'b0', 'mcf_discharge'], '1', []),
    ("route in ('composting', 'composting_onsite')", ['ef_composting'], '1e-3', []),
    ("route = 'other'", [], '1', ['mean_factor'])
] %}
    union all
    {{ term(
        'sludge', 'UK 2.2.1', 'CH4', 'sludge', factors, constant, ['routed_sludge'] + factor, by='treatment', tier='3' if factor else '1',
        requires=['company_returns'] if loop.first else []
    ) }}
    from routes
    where {{ route }}
{% endfor %}

-- These are in 5A and 5C.
union all
{{ term('sludge', 'UK 2.2.1', 'CH4', 'sludge', key="'IE'", by='treatment') }}
from routes
where route in ('landfill', 'incineration', 'incineration_onsite')

-- IPCC 2006, Eq. 6.7 and 6.8, less what 3D and 5C report
union all
{{ term(
    'effluent', '2006 6.7', 'N2O', 'discharge',
    ['population', 'protein', 'nitrogen_in_protein', 'non_consumed_protein', 'industrial_protein', 'ef_n2o_discharge'],
    '365 * 1e-6 * 44 / 28', ['by_default'], requires=['pe_served_in_company_returns'], by='part', floor="'net'"
) }}
from nitrogen
where kind = 'population'

union all
{{ term('n2o_elsewhere', 'UK 2.2.3', 'N2O', 'discharge', ['n2o_elsewhere'], '-1', ['by_default'], by='part', floor="'net'") }}
from nitrogen
where kind = 'n2o_elsewhere'

union all
{{ term('receiving_waters', 'UK 8', 'N2O', 'discharge', ['company_returns'], by='part', tier='3') }}
from nitrogen
where kind = 'company_returns'
