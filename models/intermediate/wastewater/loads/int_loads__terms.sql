-- The terms of int_loads__emissions. Loads are in tonnes.
{% set keys = 'inventory, region, year, category' %}
with loads as (
    select
        * {{ without() }} (discharge),
        {{ only_if('b0', 'not ef_ch4_is_own') }},
        {{ only_if('ef_ch4', 'ef_ch4_is_own') }},
        {{ organics_conversion('case when not ef_ch4_is_own then tow_basis end', 'b0_basis') }} as influent_basis,
        {{ organics_conversion('effluent_tow_basis', 'b0_basis') }} as effluent_basis,
        case category when '5D1' then '6.1' else '6.4' end as ch4_equation,
        case category when '5D1' then '6.9' else '6.11' end as n2o_equation,
        case category when '5D1' then '6.7' else '6.12' end as n2o_discharge_equation,
        -- The 2006 edition has no N2O from a plant's nitrogen, and none from industry, unless the user gives a load and
        -- a factor.
        not is_2006 or tn_id is not null and weighted_ef_n2o is not null as has_plant_n2o,
        not (is_2006 and category = '5D2') or effluent_n_id is not null and ef_n2o_discharge_is_own
            as has_discharge_n2o
    from {{ ref('int_loads__loads') }}
),

-- A factor's column name is what a finding shows when it is missing, so the loads take names that the user knows.
pathways as (
    select
        *,
        {{ only_if('share', 'share_id is not null') }},
        {{ only_if('mcf', 'not ef_ch4_is_own') }},
        tow as wastewater_loads,
        tow_id as wastewater_loads_id,
        tn as influent_nitrogen_load,
        tn_id as influent_nitrogen_load_id
    from loads
    inner join {{ ref('int_loads__shares') }} using ({{ keys }})
),

effluents as {{ inlined() }} (
    select
        *,
        effluent_tow as wastewater_loads,
        effluent_tow_id as wastewater_loads_id,
        effluent_n as effluent_nitrogen_load,
        effluent_n_id as effluent_nitrogen_load_id
    from loads
),

recovered as (
    select *, case category when '5D1' then '6.1' else '6.4' end as ch4_equation from {{ ref('int_loads__recovery') }}
),

sludge as (
    select
        {{ keys }}, sludge_part, sludge, sludge_id,
        {{ only_if('sludge_factor', "basis = 'dry'") }},
        {{ organics_conversion('organics_basis', 'tow_basis') }} as sludge_basis
    from {{ ref('int_loads__sludge_inputs') }}
)

-- CH4 from treatment: max(0, (TOW - S) x EF - R). EF is B0 x MCF of each pathway, or the user's own ef_ch4.
{% set emission_factor = ['share_used', 'b0_used', 'mcf_used', 'ef_ch4_used'] %}
{{ term(
    'organics', gas='CH4', stage='treatment', equation_sql='ch4_equation',
    factors=['wastewater_loads'] + emission_factor, derived=['influent_basis'],
    by=['pathway', 'discharge'], floor_group='net', tier=2
) }}
from pathways
where is_of_ch4

union all
{{ term(
    'sludge', gas='CH4', stage='treatment', equation_sql='ch4_equation',
    factors=['sludge', 'sludge_factor_used'] + emission_factor, derived=['influent_basis', 'sludge_basis'],
    constant='-1',
    by=['pathway', 'discharge', 'sludge_part'], floor_group='net', tier=2
) }}
from pathways
inner join sludge using ({{ keys }})
where is_of_ch4

union all
{{ term(
    'methane_recovery', gas='CH4', stage='treatment', equation_sql='ch4_equation',
    factors=['methane_recovery'], constant='-1',
    by=['part'], floor_group='net', tier=2
) }}
from recovered

-- CH4 from discharge: the effluent's TOW x B0 x MCF
union all
{{ term(
    'effluent', gas='CH4', stage='discharge', equation_sql='ch4_equation',
    factors=['wastewater_loads', 'b0', 'mcf_discharge'], derived=['effluent_basis'],
    tier=2
) }}
from effluents
where effluent_tow_id is not null

-- N2O from treatment: the influent's nitrogen x EF
union all
{{ term(
    'nitrogen', gas='N2O', stage='treatment', equation_sql='n2o_equation',
    factors=['influent_nitrogen_load', 'share_used', 'ef_n2o_plant'], constant='44 / 28',
    by=['pathway', 'discharge'], tier=2
) }}
from pathways
where is_of_n2o and has_plant_n2o

union all
{{ term('not_applicable', gas='N2O', stage='treatment', notation_key='NA') }}
from loads
where not has_plant_n2o

-- N2O from discharge: the effluent's nitrogen x EF
union all
{{ term(
    'effluent', gas='N2O', stage='discharge', equation_sql='n2o_discharge_equation',
    factors=['effluent_nitrogen_load', 'ef_n2o_discharge'], constant='44 / 28',
    tier=2
) }}
from effluents
where has_discharge_n2o

union all
{{ term('not_applicable', gas='N2O', stage='discharge', notation_key='NA') }}
from loads
where not has_discharge_n2o
