-- Consents summed by industry, pathway and discharge, in place of IPCC Eq. 6.6 and 6.13.
with permits as (
    select
        permits.*,
        coalesce(named.plant, '') as plant,
        -- Those without a flow make a flow of their own, which is NE.
        case when wastewater_m3 is null then 'no flow' else '' end as part
    from {{ ref('int_sites__permits') }} as permits
    left join {{ ref('int_wastewater__named_sites') }} as named
        on permits.inventory = named.inventory and permits.region = named.region and permits.permit = named.plant
    semi join {{ ref('int_scopes') }} as scopes
        on
            permits.inventory = scopes.inventory and permits.region = scopes.region
            and scopes.industrial_method = 'sites'
)

select
    inventory, region, year, industry, pathway, discharge, part, plant,
    true as is_measured,
    '5D2' as category,
    'sites' as method,
    industry as source,
    true as has_tow,
    true as has_tn,
    0e0 as people,
    sum(wastewater_m3) as flow_m3,
    sum(cod_kg) as tow_kg,
    sum(n_kg) as tn_kg,
    count(distinct permit) as permits,
    min(input_file) as input_file
from permits
group by inventory, region, year, industry, pathway, discharge, part, plant
