{% set keys = 'inventory, region, year, category, source' %}
with flows as (
    select
        {{ keys }},
        sum(tow_kg) as tow_kg,
        sum(case when is_septic then tow_kg * septic_compliance * septic_sludge_removed else 0 * tow_kg end) as septic_kg,
        sum(tow_kg * (1 - tow_removed)) as effluent_tow_kg,
        sum(tn_kg) as tn_kg,
        -- Eq. 6.8. The 2006 edition takes off the nitrogen in the N2O of plants instead.
        sum(tn_kg * (1 - n_removed)) as remaining_n_kg,
        sum(case when is_2006 and has_tn and has_tow then people_value * ef_n2o_per_person * 1e-3 * 28 / 44 end) as emitted_n_kg,
        sum(tow_kg * mcf) / nullif(sum(case when mcf is not null then tow_kg end), 0) as weighted_mcf,
        avg(mcf) as mean_mcf
    from {{ ref('int_wastewater__flows') }} as given
    group by {{ keys }}
),

sludge as (
    select
        {{ keys }},
        sum(case when not is_nitrogen then removed_value end) as organics_kg,
        sum(case when is_nitrogen then removed_value end) as nitrogen_kg
    from {{ ref('int_wastewater__sludge') }}
    group by {{ keys }}
)

select
    {{ keys }},
    tow_kg,
    case category when '5D1' then 'BOD' else 'COD' end as tow_basis,
    septic_kg + coalesce(organics_kg, 0) as sludge_kg,
    effluent_tow_kg,
    tn_kg,
    greatest(remaining_n_kg - coalesce(emitted_n_kg, 0) - coalesce(nitrogen_kg, 0), 0 * remaining_n_kg) as effluent_n_kg,
    coalesce(weighted_mcf, case when category = '5D1' then mean_mcf end) as weighted_mcf
from flows
left join sludge using ({{ keys }})

union all

select inventory, region, year, category, 'works', 1000 * tow_t, 'BOD', 0, null, null, null, sludge_stabilisation
from {{ ref('int_denmark__works') }}
