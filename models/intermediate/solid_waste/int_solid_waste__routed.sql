-- Waste on each route: as it is given, as generation times a share, and the sludge of the wastewater tables.
{% set spread = default_range('waste_routes') %}
{% set not_shared = 'cast(1 as double), cast(null as double), cast(null as double), cast(null as string)' %}
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

given as (
    select amounts.*, regions.method, kinds.kind
    from ({{ series_of('waste') }}) as amounts
    inner join regions using (inventory, region)
    inner join {{ ref('waste_kinds') }} as kinds using (waste)
),

-- As assumptions, what is dumped or landfilled is uncategorised, and what is incinerated gives energy.
default_routes as (
    select
        inventory, region, routes.code as route, routes_reference,
        case routes.code
            when 'landfill' then landfilled
            when 'energy_recovery' then incinerated
            when 'composting' then composted
            when 'other' then round(1 - landfilled - coalesce(incinerated, 0) - coalesce(composted, 0), 9)
        end as share
    from regions
    inner join {{ ref('codes') }} as routes on routes.vocabulary = 'waste_route'
    where method = 'defaults' and not contains(table_names, 'waste_routes')
),

shares as (
    select inventory, region, year, route, site, value, low, high, reference
    from {{ ref('int_series') }}
    where input_table = 'waste_routes'
    union all
    select
        inventory, region, year, route, case route when 'landfill' then 'uncategorised' else '' end,
        share, share * (1 - {{ spread }}), share * (1 + {{ spread }}), routes_reference
    from default_routes
    inner join {{ ref('int_solid_waste__generated') }} using (inventory, region)
    where share > 0 or route = 'landfill'
),

wastewater_years as (
    select distinct inventory, region, year
    from {{ ref('int_series') }}
    where input_table in ('population', 'wastewater_loads')
),

sludge as (
    select removed.*
    from ({{ series_of('sludge') }}) as removed
    inner join regions using (inventory, region)
    anti join (select * from given where waste = 'sludge') as listed using (inventory, region)
    left join (select *, true as has_wastewater from wastewater_years) as years using (inventory, region, year)
    where
        removed.route in ('landfill', 'composting', 'incineration') and removed.basis = 'dry'
        and (removed.route <> 'composting' or coalesce(regions.domestic_method, '') <> 'uk_companies')
        and (removed.filled_by <> 'held' or has_wastewater)
),

routed as (
    select
        inventory, region, year, route, site, 'municipal' as waste, 'wet' as waste_basis, '' as origin,
        people, people_low, people_high, people_reference,
        amount, amount_low, amount_high, amount_reference, amount_series, amount_origin, notation_key,
        'waste_generation' as amount_table,
        shares.value as route_share,
        -- A lone route has no uncertainty.
        case when shares.value < 1 then shares.low else 1 end as route_share_low,
        least(shares.high, 1) as route_share_high,
        shares.reference as route_share_reference
    from {{ ref('int_solid_waste__generated') }}
    inner join shares using (inventory, region, year)
    semi join (select * from regions where method <> 'amounts') as shared_out using (inventory, region)

    union all
    select
        inventory, region, year, route, site, waste, waste_basis, '', {{ not_shared }},
        value, low, high, reference, series_key, origin, notation_key, 'waste', {{ not_shared }}
    from given
    where method = 'amounts' or kind <> 'municipal'

    union all
    select
        inventory, region, year, route,
        {{ default_site('route', otherwise="''") }},
        'sludge', 'dry',
        concat_ws(' ', 'from wastewater', nullif(pathway, ''), nullif(treatment, '')),
        {{ not_shared }},
        value, low, high, reference, series_key, origin, notation_key, 'sludge', {{ not_shared }}
    from sludge
)

{{ moved_waste(
    '(select *, cast(null as string) as moved_from, 1e0 as moved_share from routed)', "waste in ('', 'municipal')"
) }}
