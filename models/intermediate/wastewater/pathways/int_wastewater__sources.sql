-- The loads of each pathway (5D1) or industry (5D2), and the MCF that they meet.
with summed as (
    select
        inventory, region, year, category, source,
        sum(tow_kg) as tow_kg,
        sum(sludge_kg) as sludge_kg,
        sum(effluent_tow_kg) as effluent_tow_kg,
        sum(tn_kg) as tn_kg,
        sum(remaining_n_kg) - sum(withdrawn_n_kg) as net_n_kg,
        -- The weighted MCF: the sum of share x MCF over the pathways whose MCF is known
        sum(tow_kg * mcf) / nullif(sum(case when mcf is not null then tow_kg end), 0) as mcf_by_load,
        avg(mcf) as mean_mcf
    from {{ ref('int_wastewater__loads') }}
    group by inventory, region, year, category, source
)

select
    inventory, region, year, category, source, tow_kg, tn_kg,
    case when effluent_tow_kg < 0 then 0 else effluent_tow_kg end as effluent_tow_kg,
    case when tow_kg is not null then sludge_kg end as sludge_kg,
    case when net_n_kg < 0 then 0 else net_n_kg end as effluent_n_kg,
    -- A pathway has its MCF even when it has no load.
    case when category = '5D1' then coalesce(mcf_by_load, mean_mcf) else mcf_by_load end as weighted_mcf
from summed
