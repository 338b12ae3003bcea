-- The Guidebook's factors for the activities that each region has. An incinerator's table depends on its waste.
with used as (
    select
        inventory, region, route,
        case route when 'incineration' then waste end as waste,
        case route when 'incineration' then guidebook_chapter else category end as guidebook_chapter
    from (select distinct inventory, region, route, waste, category from {{ ref('int_solid_waste__flows') }}) as flows
    inner join {{ ref('waste_kinds') }} using (waste)
    where route in ('incineration', 'open_burning', 'composting')

    union
    select
        inventory, region, null, null,
        case input_table when 'cremations' then '5C1bv' when 'feedstock_nitrogen' then '5B2' else '5D1' end
    from {{ ref('int_given') }}
    where input_table in ('cremations', 'feedstock_nitrogen', 'latrine_users', 'population')
)

select
    inventory, region,
    -- As an assumption, a tonne of sludge is one of dry matter.
    case when waste = 'sludge' then 'ef_burning_dry' else published.parameter end as parameter,
    used.route, waste, waste_basis,
    nullif(gas, only_gas) as gas,
    value, low, high, figure, reference,
    0 as rank
from used
inner join {{ ref('int_waste_air__published') }} as published using (guidebook_chapter)
inner join {{ ref('parameters') }} as parameters on published.parameter = parameters.parameter
