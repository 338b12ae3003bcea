-- The terms of int_uk__emissions.
with routes as (
    select
        *,
        {{ derived(
            'sludge', value_sql='sludge_t', unit='t dry', is_activity=true,
            reference_sql='sludge_reference', origin_sql="case when is_filled then 'filled' else 'derived' end",
            variable_sql='region, route, treatment, sludge_year', range_sql=default_range('sludge')
        ) }} as routed_sludge,
        {{ derived(
            'ef_companies', value_sql='company_returns', unit='t CH4 per t or p.e.',
            reference_sql='factor_reference',
            variable_sql='region, route, factor_treatment, factor_year', range_sql=default_range('company_returns')
        ) }} as implied_factor,
        {{ derived(
            'ef_companies', value_sql='mean_rate', unit='t CH4/t',
            reference='the mean of the other routes, by their sludge',
            variable_sql='region, route, year', range_sql=default_range('company_returns')
        ) }} as mean_factor
    from {{ ref('int_uk__sludge') }}
),

nitrogen as (
    select
        *,
        pe_with_own_figures / nullif(population_served, 0) as own_share,
        case when not has_own_figures or own_share is not null then 1 end as pe_served_in_company_returns,
        {{ derived(
            'share_by_default', value_sql='greatest(1 - own_share, 0)', unit='fraction', maximum=1,
            reference='the share of population_served whose companies give no N2O of their own',
            variable_sql='region, year',
            when_sql='has_own_figures'
        ) }} as by_default
    from {{ ref('int_uk__nitrogen_inputs') }}
)

-- CH4 from the works: the p.e. served x what the companies' returns imply
{{ term(
    'organics', gas='CH4', stage='treatment', equation='UK 2.2.1',
    factors=['population_served'], derived=['implied_factor'], requires=['company_returns'],
    tier=3
) }}
from routes
where is_works

-- CH4 from sludge: the dry mass on each route x what the returns imply for that route
union all
{{ term(
    'sludge', gas='CH4', stage='sludge', equation='UK 2.2.1',
    derived=['routed_sludge', 'implied_factor'], requires=['company_returns'],
    by=['treatment'], tier=3
) }}
from routes
where
    not is_works
    and route not in (
        'sea', 'composting', 'composting_onsite', 'other', 'landfill', 'incineration', 'incineration_onsite'
    )

-- The sea and composting take the IPCC's factors, and 'other' the mean of the other routes.
union all
{{ term(
    'sludge', gas='CH4', stage='sludge', equation='UK 2.2.1',
    factors=['sludge_factor', 'b0', 'mcf_discharge'], derived=['routed_sludge'],
    by=['treatment']
) }}
from routes
where route = 'sea'

union all
{{ term(
    'sludge', gas='CH4', stage='sludge', equation='UK 2.2.1',
    factors=['ef_composting'], derived=['routed_sludge'], constant='1e-3',
    by=['treatment']
) }}
from routes
where route in ('composting', 'composting_onsite')

union all
{{ term(
    'sludge', gas='CH4', stage='sludge', equation='UK 2.2.1',
    derived=['routed_sludge', 'mean_factor'],
    by=['treatment'], tier=3
) }}
from routes
where route = 'other'

-- Sludge that is landfilled or burnt is counted in 5A and 5C.
union all
{{ term('sludge', gas='CH4', stage='sludge', equation='UK 2.2.1', by=['treatment'], notation_key='IE') }}
from routes
where route in ('landfill', 'incineration', 'incineration_onsite')

-- N2O from discharge: IPCC 2006, Eq. 6.7 and 6.8, less what 3D and 5C report
union all
{{ term(
    'effluent', gas='N2O', stage='discharge', equation='2006 6.7',
    factors=[
        'population', 'protein', 'nitrogen_in_protein',
        'non_consumed_protein', 'industrial_protein', 'ef_n2o_discharge'
    ],
    derived=['by_default'], constant='365 * 1e-6 * 44 / 28', requires=['pe_served_in_company_returns'],
    by=['part'], floor_group='net'
) }}
from nitrogen
where kind = 'population'

union all
{{ term(
    'n2o_elsewhere', gas='N2O', stage='discharge', equation='UK 2.2.3',
    factors=['n2o_elsewhere'], derived=['by_default'], constant='-1',
    by=['part'], floor_group='net'
) }}
from nitrogen
where kind = 'n2o_elsewhere'

-- The N2O that companies report themselves
union all
{{ term(
    'receiving_waters', gas='N2O', stage='discharge', equation='UK 8',
    factors=['company_returns'],
    by=['part'], tier=3
) }}
from nitrogen
where kind = 'company_returns'
