-- The organics or nitrogen that sludge takes from each flow. IPCC 2019 vol. 5, ch. 6.
with converted as (
    select
        *,
        case
            when basis = 'dry' then 1000 * sludge * sludge_factor -- Eq. 6.3b
            when basis = 'BOD' and category = '5D2' then 1000 * sludge * cod_per_bod
            when basis = 'COD' and category = '5D1' then 1000 * sludge / cod_per_bod
            else 1000 * sludge
        end as all_removed_kg,
        count(*) over by_row as takers,
        sum(weight_kg) over by_row as all_weight_kg
    from {{ ref('int_wastewater__sludge_inputs') }}
    window by_row as (partition by sludge_id)
),

-- A row is shared among its flows by their loads, or equally if those are zero.
shared_out as (
    select
        *,
        case
            when takers = 1 then 1
            when all_weight_kg > 0 then weight_kg / all_weight_kg
            when weight_kg = 0 then 1 / takers
        end as taken
    from converted
)

select *, all_removed_kg * taken as removed_kg
from shared_out
