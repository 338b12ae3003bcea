-- Each kind of waste on each route. Municipal waste is split by its composition wherever that matters.
with routed as (
    select
        *,
        route in ('incineration', 'open_burning') as is_burnt,
        waste = 'municipal' and (route = 'landfill' or is_burnt) or waste = 'bulk' and is_burnt as is_mixed
    from {{ ref('int_solid_waste__routed') }}
),

compositions as (
    select * from {{ ref('int_solid_waste__shares') }} where input_table = 'waste_composition'
),

-- The route's own composition, or else the general one, or else the IPCC's.
choices as (
    select cases.inventory, cases.region, cases.year, cases.route, max(own.split) as own_split
    from (select distinct inventory, region, year, route from routed where is_mixed) as cases
    inner join (select distinct inventory, region, year, route, split from compositions) as own
        on {{ same('cases', 'own') }} and own.route in ('', cases.route)
    where own.split not like 'default%'
    group by cases.inventory, cases.region, cases.year, cases.route
),

mixed as (
    select routed.*, coalesce(choices.own_split, {{ default_composition('is_burnt') }}) as waste_split
    from routed
    left join choices on {{ same('routed', 'choices', 'inventory region year route') }}
    where routed.is_mixed
),

{% set unsplit = 'waste, origin, is_burnt, is_mixed' %}
split as (
    select
        * {{ without() }} ({{ unsplit }}),
        cast(null as string) as waste_split, waste, origin,
        1e0 as waste_share, 1e0 as waste_share_low, 1e0 as waste_share_high,
        cast(null as string) as waste_share_reference,
        cast(null as string) as waste_share_variable,
        cast(null as string) as waste_share_first_variable
    from routed
    where not is_mixed

    union all
    select
        mixed.* {{ without() }} ({{ unsplit }}),
        coalesce(shares.waste, mixed.waste), 'of ' || mixed.waste,
        shares.value, shares.low, shares.high,
        coalesce(shares.reference, 'no default for this region'),
        shares.variable, shares.first_variable
    from mixed
    left join compositions as shares on {{ same('mixed', 'shares') }} and mixed.waste_split = shares.split
)

select
    flows.*,
    {{ flow_part() }} as part,
    regions.method,
    kinds.kind,
    coalesce(
        known_sites.category,
        case flows.route
            when 'composting' then '5B1'
            when 'anaerobic_digestion' then '5B2'
            when 'open_burning' then '5C2'
        end
    )
        as category,
    -- IPCC 2006 vol. 5, Eq. 5.7 has the same form.
    people * amount * route_share * waste_share * moved_share as mass_t
from ({{ moved_waste('split', "waste not in ('', 'municipal')") }}) as flows
inner join (select inventory, region, method from {{ ref('int_solid_waste__regions') }}) as regions
    using (inventory, region)
inner join {{ ref('waste_kinds') }} as kinds using (waste)
left join {{ ref('waste_sites') }} as known_sites using (route, site)
