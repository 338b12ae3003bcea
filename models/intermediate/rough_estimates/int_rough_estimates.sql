-- The size of the waste categories that have neither a figure nor a key, from people and the defaults of IPCC 2006
-- vol. 5. It ranks what to add, and is in no total.
with amounts as (
    select
        *,
        people * case when is_urban then coalesce(urban_share, 1) else 1 end * t_per_person as generated_t,
        -- Eq. 5.7 and section 5.3.2: rural people burn their waste, unless over 80 % of all are urban.
        case when urban_share <= 0.8 then people * (1 - urban_share) * t_per_person * burnt_fraction end as burnt_t
    from {{ ref('int_rough_estimates__inputs') }}
),

estimates as (
    -- Eq. 3.2 and 3.6, as if the same had been deposited every year
    select
        inventory, region, year, gwp, '5.A' as code, 'CH4' as gas,
        generated_t * landfilled * doc * docf * landfill_mcf * methane_fraction * 16 / 12 as emissions_t
    from amounts
    -- Eq. 4.1 and 4.2
    union all
    select inventory, region, year, gwp, '5.B.1', 'CH4', generated_t * composted * ef_composting_ch4 / 1000 from amounts
    union all
    select inventory, region, year, gwp, '5.B.1', 'N2O', generated_t * composted * ef_composting_n2o / 1000 from amounts
    -- Eq. 5.2, for plastic alone, and Eq. 5.4
    union all
    select
        inventory, region, year, gwp, '5.C.2', 'CO2',
        burnt_t * plastic_share * plastic_carbon * burning_oxidation * 44 / 12
    from amounts
    union all
    select inventory, region, year, gwp, '5.C.2', 'CH4', burnt_t * ef_burning_ch4 / 1000 from amounts
    -- Eq. 6.1 and 6.7, as if all wastewater were discharged untreated
    union all
    select inventory, region, year, gwp, '5.D.1', 'CH4', people * bod_per_capita * 365e-6 * b0 * mcf_discharge
    from amounts
    union all
    select inventory, region, year, gwp, '5.D.1', 'N2O', people * nitrogen_per_pe * 365e-6 * ef_n2o_discharge * 44 / 28
    from amounts
),

lacking as (
    select *
    from estimates
    anti join (select * from {{ ref('int_greenhouse_entries') }} where not is_not_estimated) as entries
        on
            {{ same('estimates', 'entries', 'inventory region year gas') }}
            and (
                {{ is_within('entries.code', 'estimates.code') }}
                or ({{ is_below('estimates.code', 'entries.code') }} and entries.covers_below)
            )
    where emissions_t > 0
)

select inventory, region, year, replace(code, '.', '') as category, code, gas, emissions_t * gwps.value as co2e_t
from lacking
inner join {{ ref('gwps') }} as gwps using (gwp, gas)
