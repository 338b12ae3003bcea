-- The terms of int_burning__emissions. Waste that is burnt for energy belongs to 1A.
with burnt as (
    select
        *,
        {{ flow_factors('(is_carbon or needs_drying)') }},
        {{ only_if('burnt_fraction', 'is_partly_burnt') }},
        {{ only_if('dry_matter', 'needs_drying') }},
        {{ only_if('ef_burning', 'not is_per_dry') }},
        {{ only_if('ef_burning_dry', 'is_per_dry') }},
        {{ derived(
            'dry_matter', '1 / nullif(dry_matter, 0)', 't wet/t dry', "'one over the dry matter'", "waste, 'inverse'",
            low='1 / nullif(dry_matter_high, 0)', high='1 / nullif(dry_matter_low, 0)', when='needs_wetting'
        ) }} as wet_per_dry,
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
{% for name, equation, factors, constant, condition in [
    ('fossil_carbon', '5.2', carbon + ['fossil_fraction'], '44 / 12', "is_from_carbon and gas = 'CO2'"),
    ('carbon', '5.2', carbon, '44 / 12 + 0 * fossil_fraction', "is_from_carbon and gas <> 'CO2'"),
    ('less_fossil_carbon', '5.2', carbon + ['fossil_fraction'], '-44 / 12', "is_from_carbon and gas <> 'CO2'"),
    ('burnt', "case gas when 'CH4' then '5.4' when 'N2O' then '5.5' else 'mass x factor' end", mass + ['ef_burning_used', 'ef_burning_dry_used'],
        '1e-3', 'not is_from_carbon')
] %}
    {{ term(name, equation, 'gas', 'combustion', factors, constant, of_flow, by='part site', tier='flow_tier') }}
    from burnt
    where {{ condition }}
    union all
{% endfor %}
{{ term('for_energy', 'none', 'gas', 'combustion', key="'IE'") }}
from (
    select distinct inventory, region, year, method, '5C1' as category, route as source, gases.gas
    from {{ ref('int_solid_waste__flows') }}
    inner join {{ ref('gases') }} as gases on gases.kind = 'greenhouse'
    where route = 'energy_recovery'
) as for_energy
