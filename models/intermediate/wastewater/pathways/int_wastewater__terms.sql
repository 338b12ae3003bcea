-- The terms of int_wastewater__emissions. Loads are in kg, so 1e-3 makes tonnes; 44 / 28 turns N2O-N into N2O.
{% set flow = ['pathway', 'discharge', 'plant', 'part'] %}
with flows as {{ inlined() }} (
    select
        *,
        category = '5D1' as is_domestic,
        -- The guidelines give each equation one number for domestic wastewater, and another for industrial.
        case when is_domestic then '6.1' else '6.4' end as ch4_equation,
        case when is_domestic and not is_2006 then '6.3b' else ch4_equation end as sludge_equation,
        case when is_2006 then ch4_equation else '6.3d' end as ch4_discharge_equation,
        case when is_domestic then '6.9' else '6.11' end as n2o_equation,
        case when is_domestic then '6.7' else '6.12' end as n2o_discharge_equation,
        case when is_domestic then '6.8' else '6.14' end as n_removed_equation,
        -- A term has the highest tier of its load and its factors.
        greatest(tow_tier, b0_tier, mcf_tier) as ch4_treatment_tier,
        greatest(case when is_2006 then 1 else ch4_tier end, b0_tier, mcf_discharge_tier) as ch4_discharge_tier,
        greatest(tn_tier, ef_n2o_plant_tier) as n2o_treatment_tier,
        greatest(case when is_2006 then 1 else n2o_tier end, ef_n2o_discharge_tier) as n2o_discharge_tier,
        -- Discharge needs a floor only where something is subtracted: trade effluent, or sludge in the 2006 edition.
        case when is_2006 or has_trade_effluent then pathway end as ch4_discharge_floor,
        case when is_2006 then pathway end as n2o_discharge_floor
    from {{ ref('int_wastewater__flow_terms') }}
),

recovered as (
    select *
    from {{ ref('int_wastewater__recovery') }}
    inner join (
        select inventory, region, year, category, source, pathway, ch4_equation, min(ch4_treatment_tier) as tier
        from flows
        where has_tow
        group by inventory, region, year, category, source, pathway, ch4_equation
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
            'bod_per_cod', value_sql='1 / cod_per_bod', unit='ratio',
            reference='one over cod_per_bod',
            variable_sql='flows.region',
            when_sql="basis = 'COD' and flows.category = '5D1'"
        ) }} as bod_per_cod,
        {{ derived(
            'sludge_share', value_sql='taken', unit='fraction', maximum=1,
            reference='the load of this flow over that of all flows that the sludge comes from',
            variable_sql='flows.region, flows.year, flows.source, flows.pathway, flows.discharge, drawn.part',
            when_sql='takers > 1'
        ) }} as sludge_share
    from {{ ref('int_wastewater__sludge') }} as drawn
    inner join flows on drawn.flow_id = flows.flow_id and not flows.is_added
),

-- S: the organics or the nitrogen that sludge removes from each flow
sludge as (
    select
        *,
        {{ product(
            'removed', factors=['sludge', 'sludge_factor_used', 'cod_per_bod_used'],
            derived=['bod_per_cod', 'sludge_share'], constant='1000'
        ) }}
    from sludge_factors
)

-- CH4 from treatment: max(0, (TOW - S) x B0 x MCF - R)
{{ term(
    'organics', gas='CH4', stage='treatment', equation_sql='ch4_equation',
    load='tow', factors=['b0', 'mcf'], constant='1e-3',
    by=flow, floor_group_sql='pathway', tier_sql='ch4_treatment_tier'
) }}
from flows
where has_tow and not is_outside

union all
{{ term(
    'septic_sludge', gas='CH4', stage='treatment', equation='6.3c',
    load='tow', factors=['septic_compliance', 'septic_sludge_removed', 'b0', 'mcf'], constant='-1e-3',
    by=flow, floor_group_sql='pathway', tier_sql='ch4_treatment_tier'
) }}
from flows
where has_tow and is_septic

union all
{{ term(
    'sludge', gas='CH4', stage='treatment', equation_sql='sludge_equation',
    load='removed', factors=['b0', 'mcf'], constant='-1e-3',
    by=flow, floor_group_sql='pathway', tier_sql='ch4_treatment_tier'
) }}
from sludge
where not is_nitrogen and not is_outside

union all
{{ term(
    'methane_recovery', gas='CH4', stage='treatment', equation_sql='ch4_equation',
    factors=['methane_recovery'], constant='-1',
    by=['pathway', 'used_for'], floor_group_sql='pathway', tier_sql='tier'
) }}
from recovered

-- CH4 from discharge: TOW x (1 - removed) x B0 x MCF. The 2006 edition also subtracts the sludge.
union all
{{ term(
    'effluent', gas='CH4', stage='discharge', equation_sql='ch4_discharge_equation',
    load='tow', factors=['b0', 'mcf_discharge'], constant='1e-3', requires=['tow_removed'],
    by=flow, floor_group_sql='ch4_discharge_floor', tier_sql='ch4_discharge_tier'
) }}
from flows
where has_tow and has_discharge_ch4 and not discharges_outside

union all
{{ term(
    'organics_removed', gas='CH4', stage='discharge', equation='6.3d',
    load='tow', factors=['tow_removed', 'b0', 'mcf_discharge'], constant='-1e-3',
    by=flow, floor_group_sql='ch4_discharge_floor', tier_sql='ch4_discharge_tier'
) }}
from flows
where has_tow and has_discharge_ch4 and not discharges_outside and (tow_removed > 0 or tow_removed_is_own)

union all
{{ term(
    'sludge', gas='CH4', stage='discharge', equation_sql='ch4_equation',
    load='removed', factors=['b0', 'mcf_discharge'], constant='-1e-3', requires=['tow_removed'],
    by=flow, floor_group_sql='pathway', tier_sql='ch4_discharge_tier'
) }}
from sludge
where not is_nitrogen and is_2006 and has_discharge_ch4 and not discharges_outside

-- N2O from treatment: TN x EF; in the 2006 edition, people x EF
union all
{{ term(
    'nitrogen', gas='N2O', stage='treatment', equation_sql='n2o_equation',
    load='tn', factors=['ef_n2o_plant'], constant='1e-3 * 44 / 28',
    by=flow, tier_sql='n2o_treatment_tier'
) }}
from flows
where has_tn and has_plant_n2o

union all
{{ term(
    'people', gas='N2O', stage='treatment', equation='2006 6.9',
    load='people', factors=['ef_n2o_per_person'], constant='1e-6',
    by=flow, tier_sql='ef_n2o_per_person_tier'
) }}
from flows
where has_tn and has_tow and is_2006 and is_domestic and pathway = 'aerobic_tertiary'

-- N2O from discharge: TN x (1 - removed) x EF.
-- The 2006 edition counts it in any water or soil, and subtracts the nitrogen that plants emit and that sludge removes.
union all
{{ term(
    'effluent', gas='N2O', stage='discharge', equation_sql='n2o_discharge_equation',
    load='tn', factors=['ef_n2o_discharge'], constant='1e-3 * 44 / 28', requires=['n_removed'],
    by=flow, floor_group_sql='n2o_discharge_floor', tier_sql='n2o_discharge_tier'
) }}
from flows
where has_tn and has_discharge_n2o

union all
{{ term(
    'nitrogen_removed', gas='N2O', stage='discharge', equation_sql='n_removed_equation',
    load='tn', factors=['n_removed', 'ef_n2o_discharge'], constant='-1e-3 * 44 / 28',
    by=flow, floor_group_sql='n2o_discharge_floor', tier_sql='n2o_discharge_tier'
) }}
from flows
where has_tn and has_discharge_n2o and (n_removed > 0 or n_removed_is_own)

union all
{{ term(
    'plant_nitrogen', gas='N2O', stage='discharge', equation='2006 Box 6.1',
    load='people', factors=['ef_n2o_per_person', 'ef_n2o_discharge'], constant='-1e-6',
    by=flow, floor_group_sql='pathway', tier_sql='n2o_discharge_tier'
) }}
from flows
where has_tn and has_discharge_n2o and has_tow and is_2006 and is_domestic and pathway = 'aerobic_tertiary'

union all
{{ term(
    'sludge_nitrogen', gas='N2O', stage='discharge', equation='2006 6.8',
    load='removed', factors=['ef_n2o_discharge'], constant='-1e-3 * 44 / 28',
    by=flow, floor_group_sql='pathway', tier_sql='n2o_discharge_tier'
) }}
from sludge
where is_nitrogen

-- Sludge treated at the works: dry mass x EF, with factors in g a kg
union all
{{ term(
    'digestion', gas_sql='gas', stage='sludge', equation='2006 4.1',
    factors=['sludge', 'ef_digestion'], constant='1e-3', requires=['sludge_as_dry_mass'],
    by=['pathway', 'part'], tier_sql='ef_digestion_tier'
) }}
from {{ ref('int_wastewater__treated_sludge') }}
where route = 'anaerobic_digestion'

union all
{{ term(
    'composting', gas_sql='gas', stage='sludge', equation='2006 4.1',
    factors=['sludge', 'ef_composting'], constant='1e-3', requires=['sludge_as_dry_mass'],
    by=['pathway', 'part'], tier_sql='ef_composting_tier'
) }}
from {{ ref('int_wastewater__treated_sludge') }}
where route = 'composting_onsite'

union all
{{ term(
    'incineration', gas_sql='gas', stage='sludge', equation='2006 5.5',
    factors=['sludge', 'ef_incineration'], constant='1e-3', requires=['sludge_as_dry_mass'],
    by=['pathway', 'part'], tier_sql='ef_incineration_tier'
) }}
from {{ ref('int_wastewater__treated_sludge') }}
where route = 'incineration_onsite'

-- Flows that the edition does not count. These two terms are zeros with a load: the shares of the pathways are drawn
-- together so that they sum to one, and for that each share has to be in the ledger.
union all
{{ term(
    'effluent', gas='CH4', stage='discharge', equation_sql='ch4_discharge_equation',
    load='tow',
    by=flow, notation_key='NA'
) }}
from flows
where has_tow and discharges_outside

union all
{{ term('people', gas='N2O', stage='treatment', equation='2006 6.9', load='tn', constant='0', by=flow) }}
from flows
where has_tn and is_2006 and is_domestic and pathway <> 'aerobic_tertiary' and not is_outside

-- The others that it does not count are only a notation key.
union all
{{ term('not_applicable', gas='CH4', stage='treatment', by=flow, notation_key='NA') }}
from flows
where has_tow and is_outside

union all
{{ term('not_applicable', gas='N2O', stage='treatment', by=flow, notation_key='NA') }}
from flows
where has_tn and (is_outside or (is_2006 and category = '5D2' and not has_plant_n2o))

union all
{{ term('not_applicable', gas='N2O', stage='discharge', by=flow, notation_key='NA') }}
from flows
where has_tn and not has_discharge_n2o and (is_2006 or pathway <> 'overall')

-- The method organic_load has no N2O.
union all
{{ term('not_estimated', gas='N2O', stage='treatment', by=flow, notation_key='NE') }}
from flows
where pathway = 'overall' and not is_2006
