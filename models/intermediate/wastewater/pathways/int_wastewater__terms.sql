-- The terms of int_wastewater__emissions. Loads are in kg, so 1e-3 makes tonnes; 44 / 28 turns N2O-N into N2O.
{% set flows = ref('int_wastewater__flow_terms') %}
{% set by = 'pathway discharge plant part' %}
{% set number = "case category when '5D1' then '%s' else '%s' end" %}
{% set ch4_tier = 'greatest(tow_tier, b0_tier, mcf_tier)' %}
{% set water_tier = 'greatest(case when is_2006 then 1 else ch4_tier end, b0_tier, mcf_discharge_tier)' %}
{% set n2o_water_tier = 'greatest(case when is_2006 then 1 else n2o_tier end, ef_n2o_discharge_tier)' %}
{% set in_2006 = "case when is_2006 then " ~ number % ('6.1', '6.4') ~ " else %s end" %}
{# Discharge can go below zero only where sludge or trade effluent is taken off it. #}
{% set water_floor = 'case when is_2006 or has_trade_effluent then pathway end' %}
with recovered as (
    select *
    from {{ ref('int_wastewater__recovery') }}
    inner join (
        select inventory, region, year, category, source, pathway, min({{ ch4_tier }}) as tier
        from {{ flows }}
        where has_tow
        group by inventory, region, year, category, source, pathway
    ) as tiers using (inventory, region, year, category, source, pathway)
),

sludge_factors as (
    select
        flows.* {{ without() }} (part),
        drawn.part,
        drawn.is_nitrogen,
        drawn.sludge,
        drawn.sludge_id,
        {{ only_if('sludge_factor', "basis = 'dry'") }},
        {{ only_if('cod_per_bod', "basis = 'BOD' and flows.category = '5D2'") }},
        {{ derived(
            'bod_per_cod', '1 / cod_per_bod', 'ratio', "'one over cod_per_bod'", 'flows.region',
            when="basis = 'COD' and flows.category = '5D1'"
        ) }} as bod_per_cod,
        {{ derived(
            'sludge_share', 'taken', 'fraction', "'the load of this flow over that of all flows that the sludge comes from'",
            'flows.region, flows.year, flows.source, flows.pathway, flows.discharge, drawn.part', maximum='1', when='takers > 1'
        ) }} as sludge_share
    from {{ ref('int_wastewater__sludge') }} as drawn
    inner join {{ flows }} as flows on drawn.flow_id = flows.flow_id and not flows.is_added
),

sludge as (
    select
        *,
        {{ product('removed', ['sludge', 'sludge_factor_used', 'cod_per_bod_used'], '1000', ['bod_per_cod', 'sludge_share']) }}
    from sludge_factors
)

-- CH4 from treatment: max(0, (TOW - S) x B0 x MCF - R)
{{ term('organics', number % ('6.1', '6.4'), 'CH4', 'treatment', ['b0', 'mcf'], '1e-3', load='tow', by=by, floor='pathway', tier=ch4_tier) }}
from {{ flows }}
where has_tow and not is_outside

union all
{{ term(
    'septic_sludge', '6.3c', 'CH4', 'treatment', ['septic_compliance', 'septic_sludge_removed', 'b0', 'mcf'], '-1e-3',
    load='tow', by=by, floor='pathway', tier=ch4_tier
) }}
from {{ flows }}
where has_tow and is_septic

union all
{{ term(
    'sludge', in_2006 % (number % ('6.3b', '6.4')), 'CH4', 'treatment', ['b0', 'mcf'], '-1e-3', load='removed', by=by, floor='pathway',
    tier=ch4_tier
) }}
from sludge
where not is_nitrogen and not is_outside

union all
{{ term('methane_recovery', number % ('6.1', '6.4'), 'CH4', 'treatment', ['methane_recovery'], '-1', by='pathway used_for', floor='pathway', tier='tier') }}
from recovered

-- CH4 from discharge: TOW x (1 - removed) x B0 x MCF
union all
{{ term(
    'effluent', in_2006 % "'6.3d'", 'CH4', 'discharge', ['b0', 'mcf_discharge'], '1e-3', load='tow', requires=['tow_removed'], by=by,
    floor=water_floor, tier=water_tier
) }}
from {{ flows }}
where has_tow and has_discharge_ch4 and not discharges_outside

union all
{{ term(
    'organics_removed', '6.3d', 'CH4', 'discharge', ['tow_removed', 'b0', 'mcf_discharge'], '-1e-3', load='tow', by=by, floor=water_floor,
    tier=water_tier
) }}
from {{ flows }}
where has_tow and has_discharge_ch4 and not discharges_outside and (tow_removed > 0 or tow_removed_is_own)

union all
{{ term(
    'sludge', number % ('6.1', '6.4'), 'CH4', 'discharge', ['b0', 'mcf_discharge'], '-1e-3', load='removed', requires=['tow_removed'], by=by,
    floor='pathway', tier=water_tier
) }}
from sludge
where not is_nitrogen and is_2006 and has_discharge_ch4 and not discharges_outside

-- N2O from treatment: TN x EF; in the 2006 edition, people x EF
union all
{{ term(
    'nitrogen', number % ('6.9', '6.11'), 'N2O', 'treatment', ['ef_n2o_plant'], '1e-3 * 44 / 28', load='tn', by=by,
    tier='greatest(tn_tier, ef_n2o_plant_tier)'
) }}
from {{ flows }}
where has_tn and has_plant_n2o

union all
{{ term(
    'people', '2006 6.9', 'N2O', 'treatment', ['ef_n2o_per_person'], '1e-6', load='people', by=by,
    tier='ef_n2o_per_person_tier'
) }}
from {{ flows }}
where has_tn and has_tow and is_2006 and category = '5D1' and pathway = 'aerobic_tertiary'

-- N2O from discharge: TN x (1 - removed) x EF. The 2006 edition counts it in any water or soil, less what plants and sludge take.
{% set counted = 'has_tn and has_discharge_n2o' %}
union all
{{ term(
    'effluent', number % ('6.7', '6.12'), 'N2O', 'discharge', ['ef_n2o_discharge'], '1e-3 * 44 / 28', load='tn', requires=['n_removed'],
    by=by, floor='case when is_2006 then pathway end', tier=n2o_water_tier
) }}
from {{ flows }}
where {{ counted }}

union all
{{ term(
    'nitrogen_removed', number % ('6.8', '6.14'), 'N2O', 'discharge', ['n_removed', 'ef_n2o_discharge'], '-1e-3 * 44 / 28', load='tn',
    by=by, floor='case when is_2006 then pathway end', tier=n2o_water_tier
) }}
from {{ flows }}
where {{ counted }} and (n_removed > 0 or n_removed_is_own)

union all
{{ term(
    'plant_nitrogen', '2006 Box 6.1', 'N2O', 'discharge', ['ef_n2o_per_person', 'ef_n2o_discharge'], '-1e-6', load='people', by=by,
    floor='pathway', tier=n2o_water_tier
) }}
from {{ flows }}
where {{ counted }} and has_tow and is_2006 and category = '5D1' and pathway = 'aerobic_tertiary'

union all
{{ term(
    'sludge_nitrogen', '2006 6.8', 'N2O', 'discharge', ['ef_n2o_discharge'], '-1e-3 * 44 / 28', load='removed', by=by, floor='pathway',
    tier=n2o_water_tier
) }}
from sludge
where is_nitrogen

-- Sludge treated at the works, with factors in g a kg
{% for name, route, equation in [
    ('digestion', 'anaerobic_digestion', '2006 4.1'), ('composting', 'composting_onsite', '2006 4.1'),
    ('incineration', 'incineration_onsite', '2006 5.5')
] %}
    union all
    {{ term(
        name, equation, 'gas', 'sludge', ['sludge', 'ef_' ~ name], '1e-3', requires=['sludge_as_dry_mass'], by='pathway part',
        tier='ef_' ~ name ~ '_tier'
    ) }}
    from {{ ref('int_wastewater__treated_sludge') }}
    where route = '{{ route }}'
{% endfor %}

-- What an edition does not count. The zeros keep every share of a split in the ledger.
union all
{{ term('effluent', in_2006 % "'6.3d'", 'CH4', 'discharge', load='tow', key="'NA'", by=by) }}
from {{ flows }}
where has_tow and discharges_outside

union all
{{ term('people', '2006 6.9', 'N2O', 'treatment', constant='0', load='tn', by=by) }}
from {{ flows }}
where has_tn and is_2006 and category = '5D1' and pathway <> 'aerobic_tertiary' and not is_outside

{% for gas, stage, condition in [
    ('CH4', 'treatment', 'has_tow and is_outside'),
    ('N2O', 'treatment', "has_tn and (is_outside or (is_2006 and category = '5D2' and not has_plant_n2o))"),
    ('N2O', 'discharge', "has_tn and not has_discharge_n2o and (is_2006 or pathway <> 'overall')")
] %}
    union all
    {{ term('not_applicable', 'none', gas, stage, key="'NA'", by=by) }}
    from {{ flows }}
    where {{ condition }}
{% endfor %}

-- The method organic_load has no N2O.
union all
{{ term('not_estimated', 'none', 'N2O', 'treatment', key="'NE'", by=by) }}
from {{ flows }}
where pathway = 'overall' and not is_2006
