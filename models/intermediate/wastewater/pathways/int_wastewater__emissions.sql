-- CH4 and N2O from each pathway, domestic or industrial. IPCC 2019 vol. 5, ch. 6.
with generated as (
    select
        inventory, region, year, category, source, pathway, is_outside,
        -- Eq. 6.1 and 6.2; for industry, Eq. 6.4 and 6.5
        sum((tow_kg - sludge_kg) * b0 * mcf) as generated_ch4_kg,
        -- Eq. 6.3d, through Eq. 6.1.
        sum(case when has_discharge_ch4 and not discharges_outside then effluent_tow_kg * b0 * mcf_discharge end)
            as discharge_ch4_kg,
        -- Eq. 6.9 and 6.11
        sum(case when has_plant_n2o then tn_kg * ef_n2o_plant * 44 / 28 else plant_n2o_kg end) as treatment_n2o_kg,
        -- Eq. 6.7 and 6.12.
        sum(case when has_discharge_n2o then remaining_n_kg * ef_n2o_discharge * 44 / 28 end)
        - coalesce(sum(withdrawn_n_kg * ef_n2o_discharge * 44 / 28), 0) as discharge_n2o_kg,
        bool_or(has_tow and (has_discharge_ch4 or discharges_outside)) as has_effluent,
        bool_or(has_tn) as has_tn
    from {{ ref('int_wastewater__loads') }}
    group by inventory, region, year, category, source, pathway, is_outside
),

recovered as (
    select inventory, region, year, category, source, pathway, 1000 * sum(methane_recovery) as recovered_kg
    from {{ ref('int_wastewater__recovery') }}
    group by inventory, region, year, category, source, pathway
),

pathways as (
    select
        *,
        -- Eq. 6.1 and 6.4
        generated_ch4_kg - coalesce(recovered_kg, 0) as treatment_ch4_kg
    from generated
    left join recovered using (inventory, region, year, category, source, pathway)
),

-- Discharge to soil is outside 5D, and the method organic_load, whose pathway is `overall`, has no N2O.
stages as (
    select
        inventory, region, year, category, source, 'CH4' as gas, 'treatment' as stage,
        case when not is_outside then treatment_ch4_kg end as net_kg
    from pathways

    union all
    select inventory, region, year, category, source, 'CH4', 'discharge', discharge_ch4_kg
    from pathways
    where has_effluent

    union all
    select inventory, region, year, category, source, 'N2O', 'treatment', treatment_n2o_kg
    from pathways
    where has_tn

    union all
    select inventory, region, year, category, source, 'N2O', 'discharge', discharge_n2o_kg
    from pathways
    where has_tn and pathway <> 'overall'

    -- 2006 vol. 5, Eq. 4.1, 4.2 and 5.5. A tonne times a g/kg is a kg.
    union all
    select
        inventory, region, year, category, source, gas, 'sludge',
        case route
            when 'anaerobic_digestion' then dry_sludge_t * ef_digestion
            when 'composting_onsite' then dry_sludge_t * ef_composting
            when 'incineration_onsite' then dry_sludge_t * ef_incineration
        end
    from {{ ref('int_wastewater__treated_sludge') }}
)

-- Not greatest(): it would turn a missing estimate into zero.
select
    inventory, region, year, category, source, gas, stage,
    case when net_kg < 0 then 0 else net_kg / 1000 end as emissions_t
from stages
