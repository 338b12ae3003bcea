-- The Danish method: NERI Technical Note 208.
with not_emitted as (
    select
        inventory, region, year,
        -- Eq. 6, with the potential in g a kg
        sum(sludge_t * methane_potential / 1000) as not_emitted_t
    from {{ ref('int_denmark__sludge') }}
    group by inventory, region, year
),

works as (
    select
        *,
        -- Eq. 3, less Eq. 6
        tow_kg * b0 * mcf / 1000 - coalesce(not_emitted_t, 0) as net_ch4_t
    from {{ ref('int_denmark__loads') }}
    left join not_emitted using (inventory, region, year)
)

select
    inventory, region, year, category, source, 'CH4' as gas, 'treatment' as stage,
    case when net_ch4_t < 0 then 0 else net_ch4_t end as emissions_t
from works

-- Eq. 11
union all
select
    inventory, region, year, category, source, 'N2O', 'treatment',
    people_value * connected_share * ef_n2o_per_person * correction_factor / 1e6
from works

-- Eq. 12, from the nitrogen that is measured
union all
select
    inventory, region, year, category, source, 'N2O', 'discharge',
    effluent_nitrogen * coalesce(trade_share, 1) * ef_n2o_discharge * 44 / 28
from {{ ref('int_denmark__effluents') }}

union all
select inventory, region, year, category, source, 'N2O', 'discharge', null
from works

-- Eq. 12, from protein, for people without a sewer
union all
select
    inventory, region, year, category, 'scattered_houses', 'N2O', 'discharge',
    people_value * (1 - connected_share) * protein * 365 / 1e6 * nitrogen_in_protein * non_consumed_protein
    * ef_n2o_discharge * 44 / 28
from works
where unconnected = 'protein'
