-- The terms of int_loads__emissions. Loads are in tonnes.
{% set keys = 'inventory, region, year, category' %}
{% set number = "case category when '5D1' then '%s' else '%s' end" %}
with loads as (
    select
        * {{ without() }} (discharge),
        {{ only_if('b0', 'not ef_ch4_is_own') }},
        {{ only_if('ef_ch4', 'ef_ch4_is_own') }},
        {{ organics_conversion('case when not ef_ch4_is_own then tow_basis end', 'b0_basis') }} as influent_basis,
        {{ organics_conversion('effluent_tow_basis', 'b0_basis') }} as effluent_basis,
        -- The 2006 edition has no N2O from a plant's nitrogen, and none from industry, unless the user gives a load and a factor.
        not is_2006 or tn_id is not null and weighted_ef_n2o is not null as has_plant_n2o,
        not (is_2006 and category = '5D2') or effluent_n_id is not null and ef_n2o_discharge_is_own as has_discharge_n2o
    from {{ ref('int_loads__loads') }}
),

pathways as (
    select
        *,
        {{ only_if('share', 'share_id is not null') }},
        {{ only_if('mcf', 'not ef_ch4_is_own') }},
        tow as wastewater_loads,
        tow_id as wastewater_loads_id
    from loads
    inner join {{ ref('int_loads__shares') }} using ({{ keys }})
),

sludge as (
    select
        {{ keys }}, sludge_part, sludge, sludge_id,
        {{ only_if('sludge_factor', "basis = 'dry'") }},
        {{ organics_conversion('organics_basis', 'tow_basis') }} as sludge_basis
    from {{ ref('int_loads__sludge_inputs') }}
)

{% set ef = ['share_used', 'b0_used', 'mcf_used', 'ef_ch4_used'] %}
{{ term(
    'organics', number % ('6.1', '6.4'), 'CH4', 'treatment', ['wastewater_loads'] + ef, derived=['influent_basis'],
    by='pathway discharge', floor="'net'", tier='2'
) }}
from pathways
where is_of_ch4

union all
{{ term(
    'sludge', number % ('6.1', '6.4'), 'CH4', 'treatment', ['sludge', 'sludge_factor_used'] + ef, '-1', ['influent_basis', 'sludge_basis'],
    by='pathway discharge sludge_part', floor="'net'", tier='2'
) }}
from pathways
inner join sludge using ({{ keys }})
where is_of_ch4

union all
{{ term('methane_recovery', number % ('6.1', '6.4'), 'CH4', 'treatment', ['methane_recovery'], '-1', by='part', floor="'net'", tier='2') }}
from {{ ref('int_loads__recovery') }}

union all
{{ term('effluent', number % ('6.1', '6.4'), 'CH4', 'discharge', ['wastewater_loads', 'b0', 'mcf_discharge'], derived=['effluent_basis'], tier='2') }}
from (select *, effluent_tow as wastewater_loads, effluent_tow_id as wastewater_loads_id from loads) as effluent
where effluent_tow_id is not null

union all
{{ term(
    'nitrogen', number % ('6.9', '6.11'), 'N2O', 'treatment', ['influent_nitrogen_load', 'share_used', 'ef_n2o_plant'], '44 / 28',
    by='pathway discharge', tier='2'
) }}
from (select *, tn as influent_nitrogen_load, tn_id as influent_nitrogen_load_id from pathways) as influent
where is_of_n2o and has_plant_n2o

union all
{{ term('effluent', number % ('6.7', '6.12'), 'N2O', 'discharge', ['effluent_nitrogen_load', 'ef_n2o_discharge'], '44 / 28', tier='2') }}
from (select *, effluent_n as effluent_nitrogen_load, effluent_n_id as effluent_nitrogen_load_id from loads) as effluent
where has_discharge_n2o

{% for stage, condition in [('treatment', 'has_plant_n2o'), ('discharge', 'has_discharge_n2o')] %}
    union all
    {{ term('not_applicable', 'none', 'N2O', stage, key="'NA'") }}
    from loads
    where not {{ condition }}
{% endfor %}
