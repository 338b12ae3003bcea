-- What enters each flow, what sludge takes from it, and what its effluent carries. IPCC 2019 vol. 5, ch. 6.
with removed as (
    select
        flow_id,
        sum(case when not is_nitrogen then removed_kg end) as removed_organics_kg,
        sum(case when is_nitrogen then removed_kg end) as sludge_n_kg
    from {{ ref('int_wastewater__sludge') }}
    group by flow_id
),

septic as (
    select
        *,
        -- Eq. 6.3c
        case when is_septic then tow_kg * septic_compliance * septic_sludge_removed end as septic_sludge_kg,
        case when is_aerobic and category = '5D1' and tow_kg > 0 then tow_kg end as aerobic_tow_kg
    from {{ ref('int_wastewater__inputs') }}
    left join removed using (flow_id)
),

-- Septic sludge that goes to works adds to the aerobic pathways, by their TOW.
received as (
    select
        *,
        aerobic_tow_kg / sum(aerobic_tow_kg) over by_year as aerobic_share,
        sum(septic_sludge_kg * septic_sludge_to_plants) over by_year as sent_kg
    from septic
    window by_year as (partition by inventory, region, year)
),

entering as (
    select
        *,
        tow_kg + coalesce(aerobic_share * sent_kg, 0) as influent_tow_kg,
        -- The 2006 edition has no industrial nitrogen, unless the user gives its factor.
        case
            when not (is_2006 and category = '5D2') or has_plant_n2o or has_discharge_n2o then tn_kg
        end as influent_n_kg,
        -- 2006, Eq. 6.9, for plants that remove nitrogen
        case
            when is_2006 and category = '5D1' and pathway = 'aerobic_tertiary' then people * ef_n2o_per_person * 0.001
        end
            as plant_n2o_kg
    from received
)

select
    inventory, region, year, category, method, source, industry, pathway, discharge, plant, flow_id,
    has_tow, has_tn, is_2006, is_aerobic, is_outside, discharges_outside,
    has_discharge_ch4, has_plant_n2o, has_discharge_n2o,
    b0, mcf, mcf_discharge, ef_n2o_plant, ef_n2o_discharge, aerobic_share, plant_n2o_kg,
    influent_tow_kg as tow_kg,
    coalesce(septic_sludge_kg, 0) + coalesce(removed_organics_kg, 0) as sludge_kg,
    -- Eq. 6.3d. In the 2006 edition's Eq. 6.1, an untreated discharge loses its part of the sludge too.
    influent_tow_kg * (1 - tow_removed)
    - case when is_2006 and has_discharge_ch4 then coalesce(removed_organics_kg, 0) else 0 end
        as effluent_tow_kg,
    influent_n_kg as tn_kg,
    -- Eq. 6.8 and 6.14
    influent_n_kg * (1 - n_removed) as remaining_n_kg,
    -- 2006, Eq. 6.8 and Box 6.1: the nitrogen in sludge, and in the N2O of plants
    coalesce(sludge_n_kg, 0) + coalesce(plant_n2o_kg * 28 / 44, 0) as withdrawn_n_kg
from entering
