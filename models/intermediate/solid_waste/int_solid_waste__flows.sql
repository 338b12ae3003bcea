-- Each kind of waste on each route. Municipal waste is split by its composition wherever that matters.
{% set spread = default_range('waste_composition') %}
with routed as (
    select
        *,
        route in ('incineration', 'open_burning') as is_burnt,
        waste = 'municipal' and (route = 'landfill' or is_burnt) or waste = 'bulk' and is_burnt as is_mixed
    from {{ ref('int_solid_waste__routed') }}
),

own as (
    select * from {{ ref('int_series') }} where input_table = 'waste_composition'
),

-- The route's own composition, or else the general one.
choices as (
    select cases.inventory, cases.region, cases.route, max(listed.route) as composition_route
    from (select distinct inventory, region, route from routed) as cases
    inner join (select distinct inventory, region, route from own) as listed
        on {{ same('cases', 'listed', 'inventory region') }} and listed.route in ('', cases.route)
    group by cases.inventory, cases.region, cases.route
),

mixed as (
    select routed.*, choices.composition_route
    from routed
    left join choices on {{ same('routed', 'choices', 'inventory region route') }}
    where routed.is_mixed
),

{% set unsplit = 'waste, origin, is_burnt, is_mixed' %}
split as (
    select
        * {{ without() }} ({{ unsplit }}), waste, origin,
        1e0 as waste_share, 1e0 as waste_share_low, 1e0 as waste_share_high,
        cast(null as string) as waste_share_reference
    from routed
    where not is_mixed

    union all
    select
        mixed.* {{ without() }} ({{ unsplit }}, composition_route), own.waste, 'of ' || mixed.waste,
        own.value, case when own.value < 1 then own.low else 1 end, least(own.high, 1), own.reference
    from mixed
    inner join own on {{ same('mixed', 'own') }} and mixed.composition_route = own.route

    union all
    select
        mixed.* {{ without() }} ({{ unsplit }}, composition_route),
        coalesce(defaults.waste, mixed.waste),
        'of ' || mixed.waste,
        share, share * (1 - {{ spread }}), least(share * (1 + {{ spread }}), 1),
        coalesce(defaults.reference, 'no default for this region')
    from mixed
    left join {{ ref('int_solid_waste__composition') }} as defaults
        on {{ same('mixed', 'defaults', 'inventory region is_burnt') }}
    where mixed.composition_route is null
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
