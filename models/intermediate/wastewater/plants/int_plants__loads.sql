-- The plants' own loads, which take the place of IPCC Eq. 6.3 and 6.10. They have no industrial correction.
with served as (
    select
        *,
        bod_t / t_bod_per_pe as pe,
        -- Those whose plant does not give its nitrogen
        case when bod_t is not null then coalesce(bod_without_n_t, 0) / t_bod_per_pe end as pe_without_n
    from {{ ref('int_plants__inputs') }}
)

select
    inventory, region, year, category, method, source, industry, pathway, discharge, plant,
    plants_part as part,
    true as is_measured,
    true as has_tow,
    true as has_tn,
    pe as people,
    1000 * bod_t as tow_kg,
    pe_without_n * nitrogen_per_pe * 0.001 * 365 as tn_kg
from served

union all
select
    inventory, region, year, category, method, source, industry, pathway, discharge, plant,
    nitrogen_part, true, false, true, null, null, 1000 * nitrogen_t
from served
where nitrogen_t is not null
