-- The terms of int_burning__emissions. Waste that is burnt for energy belongs to 1A.
with burnt as (
    select
        *,
        {{ flow_factors() }},
        {{ only_if('burnt_fraction', 'is_partly_burnt') }},
        {{ only_if('dry_matter', 'needs_drying') }},
        {{ only_if('ef_burning', 'not is_per_dry') }},
        {{ only_if('ef_burning_dry', 'is_per_dry') }},
        {{ derived(
            'dry_matter', value_sql='1 / nullif(dry_matter, 0)', unit='t wet/t dry',
            reference='one over the dry matter',
            variable_sql="waste, 'inverse'", low_sql='1 / nullif(dry_matter_high, 0)',
            high_sql='1 / nullif(dry_matter_low, 0)',
            when_sql='needs_wetting'
        ) }} as wet_per_dry,
        case gas when 'CH4' then '5.4' when 'N2O' then '5.5' else 'mass x factor' end as factor_equation,
        case
            when is_from_carbon and (dry_matter_is_own or carbon_fraction_is_own or fossil_fraction_is_own) then 2
            when is_from_carbon and waste_share_reference not like 'IPCC%' then 2
            when ef_burning_is_own or ef_burning_dry_is_own then 2
            else 1
        end as flow_tier
    from {{ ref('int_burning__inputs') }}
)

{% set mass = ['burnt_fraction_used', 'dry_matter_used'] %}
{% set carbon = mass + ['carbon_fraction', 'burning_oxidation'] %}
{% set of_flow = flow_factor_names() + ['wet_per_dry'] %}
-- Fossil CO2: the carbon that is oxidised x its fossil fraction
{{ term(
    'fossil_carbon', gas_sql='gas', stage='combustion', equation='5.2',
    factors=carbon + ['fossil_fraction'], derived=of_flow, constant='44 / 12',
    by=['part', 'site'], tier_sql='flow_tier'
) }}
from burnt
where is_from_carbon and gas = 'CO2'

-- Biogenic CO2: all of that carbon, less the fossil. Without a fossil fraction, neither term has a number.
union all
{{ term(
    'carbon', gas_sql='gas', stage='combustion', equation='5.2',
    factors=carbon, derived=of_flow, constant='44 / 12 + 0 * fossil_fraction',
    by=['part', 'site'], tier_sql='flow_tier'
) }}
from burnt
where is_from_carbon and gas <> 'CO2'

union all
{{ term(
    'less_fossil_carbon', gas_sql='gas', stage='combustion', equation='5.2',
    factors=carbon + ['fossil_fraction'], derived=of_flow, constant='-44 / 12',
    by=['part', 'site'], tier_sql='flow_tier'
) }}
from burnt
where is_from_carbon and gas <> 'CO2'

-- Everything else: mass x EF
union all
{{ term(
    'burnt', gas_sql='gas', stage='combustion', equation_sql='factor_equation',
    factors=mass + ['ef_burning_used', 'ef_burning_dry_used'], derived=of_flow, constant='1e-3',
    by=['part', 'site'], tier_sql='flow_tier'
) }}
from burnt
where not is_from_carbon

union all
{{ term('for_energy', gas_sql='gas', stage='combustion', notation_key='IE') }}
from (
    select distinct inventory, region, year, method, '5C1' as category, route as source, gases.gas
    from {{ ref('int_solid_waste__flows') }}
    inner join {{ ref('gases') }} as gases on gases.kind = 'greenhouse'
    where route = 'energy_recovery'
) as for_energy
