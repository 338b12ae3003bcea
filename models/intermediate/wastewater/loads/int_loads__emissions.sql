-- CH4 and N2O from national loads. IPCC 2019 vol. 5, ch. 6.
with recovered as (
    select inventory, region, year, category, 1000 * sum(methane_recovery) as recovered_kg
    from {{ ref('int_loads__recovery') }}
    group by inventory, region, year, category
),

loads as (
    select
        *,
        -- Eq. 6.2 and 6.5
        case when ef_ch4_is_own then ef_ch4 else influent_b0 * weighted_mcf end as ef,
        -- The 2006 edition has no industrial N2O, unless the user gives its factor.
        is_2006 and category = '5D2' and not ef_n2o_discharge_is_own as lacks_discharge_n2o
    from {{ ref('int_loads__loads') }}
    left join recovered using (inventory, region, year, category)
),

stages as (
    select
        inventory, region, year, category, source, 'CH4' as gas, 'treatment' as stage,
        -- Eq. 6.1 and 6.4
        (tow_kg - sludge_kg) * ef - coalesce(recovered_kg, 0) as net_kg
    from loads

    union all
    select inventory, region, year, category, source, 'CH4', 'discharge', effluent_tow_kg * effluent_b0 * mcf_discharge
    from loads
    where effluent_tow_id is not null

    -- Eq. 6.9 and 6.11
    union all
    select inventory, region, year, category, source, 'N2O', 'treatment', tn_kg * weighted_ef_n2o * 44 / 28
    from loads

    -- Eq. 6.7 and 6.12
    union all
    select
        inventory, region, year, category, source, 'N2O', 'discharge',
        case when not lacks_discharge_n2o then effluent_n_kg * ef_n2o_discharge * 44 / 28 end
    from loads
)

select
    inventory, region, year, category, source, gas, stage,
    case when net_kg < 0 then 0 else net_kg / 1000 end as emissions_t
from stages
