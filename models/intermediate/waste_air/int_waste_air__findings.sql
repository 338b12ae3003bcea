-- The air pollutants of waste that lack an activity or a factor, and factors that reach too much.
{% set scope = 'inventory, region' %}
with regions as (
    select {{ scope }}, bool_or(route = 'landfill') as has_landfill
    from {{ ref('int_solid_waste__flows') }}
    semi join {{ ref('int_waste_air__regions') }} as chosen using ({{ scope }})
    group by {{ scope }}
),

-- The other methods of domestic wastewater do not put people on pathways.
without_pathways as (
    select {{ scope }}
    from {{ ref('int_scopes') }}
    semi join {{ ref('int_waste_air__regions') }} as chosen using ({{ scope }})
    where domestic_method not in ('population', 'plants')
),

wanted as (
    select
        {{ scope }}, '5.A' as code, 'NMVOC' as gas, 'NMVOC' as named,
        'Give ef_landfill or ef_landfill_gas in factors: there is no default' as remedy
    from regions
    where has_landfill
    union all
    select {{ scope }}, '5.A', 'TSP', 'Particulate matter', 'Give ef_landfill in factors: there is no default'
    from regions
    where has_landfill
    union all
    select {{ scope }}, '5.C.1.b.v', 'Hg', 'Air pollution', 'Give the number of bodies, or NO, in cremations'
    from regions
    union all
    select {{ scope }}, '5.D', 'NMVOC', 'NMVOC', 'Give wastewater_volumes' from regions
    union all
    select {{ scope }}, '5.D.1', 'NH3', 'NH3', 'Give the people who use latrines, or NO, in latrine_users'
    from (select {{ scope }} from regions union select {{ scope }} from without_pathways) as latrines_unknown
),

present as (
    select distinct {{ scope }}, gas, tree_code from {{ ref('int_estimates') }} where pool <> 'CO2e'
    union
    select distinct {{ scope }}, gas, tree_code from {{ ref('int_reported') }} where pool <> 'CO2e'
),

omitted as (
    select *, replace(code, '.', '') as category
    from wanted
    anti join present
        on {{ same('wanted', 'present', 'inventory region gas') }} and {{ is_within('tree_code', 'code') }}
),

twice as (
    select {{ scope }}, gas
    from {{ ref('int_waste_air__own_gases') }}
    where route = 'landfill'
    group by {{ scope }}, gas
    having count(*) > 1
),

-- The user's factors for open fires that name neither their route nor their category
shared_factors as (
    select {{ scope }}, {{ listed('gas') }} as gases
    from {{ ref('int_burning__inputs') }}
    where
        route = 'open_burning' and is_pollutant and (ef_burning_is_own or ef_burning_dry_is_own)
        and not contains(concat_ws(' ', ef_burning_named_keys, ef_burning_dry_named_keys), 'route')
        and not contains(concat_ws(' ', ef_burning_named_keys, ef_burning_dry_named_keys), 'category')
    group by {{ scope }}
)

{{ finding(
    'note', 'not_estimated',
    'NH3 from 5B2 in [region] is NE in [' ~ years_spanned() ~ '] for want of feedstock_nitrogen. Give figures in that
    table, or an ef_biological for NH3 and the route anaerobic_digestion in factors.',
    'inventory region category gas', cause='feedstock_nitrogen', stake=unknown_stake()
) }}
from {{ ref('int_waste_air__keys') }}
where stated_key = 'NE'
group by {{ scope }}, category, gas

union all
{{ finding(
    'note', 'pollutant_omitted', '[named] from [category] in [region] is NE in the NFR. [remedy].',
    'inventory region category', cause='[named]', stake=unknown_stake()
) }}
from omitted

union all
{{ finding(
    'error', 'factor_tie',
    '[gas] from the landfills of [region] has both ef_landfill and ef_landfill_gas, and would count twice. Keep one.',
    'inventory region gas', cause='two factors', stake=unknown_stake()
) }}
from twice

union all
{{ finding(
    'warning', 'factor_without_route',
    'your factor of burning for [gases] names no route, so it applies to the open fires of [region] as well as to
    incinerators. Give it the route that it is for.',
    'inventory region gases', cause='no route', stake=unknown_stake()
) }}
from shared_factors
