-- The terms of int_waste_air__emissions, and the notation keys of the years without activity.
with masses as (
    select
        *,
        {{ flow_factors() }},
        {{ only_if('ef_landfill', "route = 'landfill'") }},
        {{ only_if('ef_biological', "route <> 'landfill'") }},
        case route when 'landfill' then ef_landfill_tier else ef_biological_tier end as flow_tier
    from {{ ref('int_waste_air__mass_inputs') }}
),

escaping as (
    select
        *,
        {{ derived(
            'landfill_methane', value_sql='methane_t', unit='t', is_activity=true,
            reference='the CH4 that is calculated for these sites; range: assumption, that of the deposits',
            variable_sql='region, site', range_sql=default_range('waste')
        ) }} as methane_factor
    from {{ ref('int_waste_air__gas_inputs') }}
),

latrines as (
    select *, {{ only_if('share', 'share_id is not null') }} from {{ ref('int_waste_air__latrine_inputs') }}
)

{{ term(
    'handled', gas_sql='gas', stage_sql='stage', equation='mass x factor',
    factors=['ef_biological_used', 'ef_landfill_used'], derived=flow_factor_names(), constant='1e-3',
    by=['part'], tier_sql='flow_tier'
) }}
from masses

union all
{{ term(
    'with_methane', gas_sql='gas', stage='disposal', equation='CH4 x factor',
    factors=['ef_landfill_gas'], derived=['methane_factor'], constant='1e-3',
    tier_sql='ef_landfill_gas_tier'
) }}
from escaping

union all
{{ term(
    'feedstock', gas='NH3', stage='treatment', equation='Guidebook 5.B.2',
    factors=['feedstock_nitrogen', 'ef_feedstock'], constant='17 / 14',
    tier_sql='ef_feedstock_tier'
) }}
from {{ ref('int_waste_air__feedstock_inputs') }}

union all
{{ term(
    'cremated', gas_sql='gas', stage='combustion', equation='Guidebook 5.C.1.b.v',
    factors=['cremations', 'ef_cremation'], constant='1e-6',
    tier_sql='ef_cremation_tier'
) }}
from {{ ref('int_waste_air__cremation_inputs') }}

union all
{{ term(
    'latrines', gas='NH3', stage='treatment', equation='Guidebook 5.D',
    factors=['population', 'share_used', 'ef_latrine'], derived=['default_share'], constant='1e-6',
    by=['pathway', 'discharge', 'population_group'], tier_sql='ef_latrine_tier'
) }}
from latrines

union all
{{ term('no_activity', gas_sql='gas', stage_sql='stage', notation_key_sql='stated_key') }}
from {{ ref('int_waste_air__keys') }}
