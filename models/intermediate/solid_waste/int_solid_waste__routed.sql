-- Waste on each route: as it is given, as generation times a share, and the sludge of the wastewater tables.
{% set text = 'cast(null as string)' %}
{% set not_shared = 'cast(1 as double), cast(null as double), cast(null as double), ' ~ text %}
{% set no_split = [text, text, text] | join(', ') %}
{% set variables = 'variable_id, min_by(variable_id, year) over (partition by series_id)' %}
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

given as (
    select amounts.*, regions.method, kinds.kind
    from ({{ series_of('waste') }}) as amounts
    inner join regions using (inventory, region)
    inner join {{ ref('waste_kinds') }} as kinds using (waste)
),

sludge as (
    select
        *,
        {{ default_site('route', otherwise="''") }} as its_site,
        concat_ws(' ', 'from wastewater', nullif(pathway, ''), nullif(treatment, '')) as its_origin
    from {{ ref('int_solid_waste__sludge') }}
    where basis = 'dry'
),

routed as (
    select
        inventory, region, year, route, site, 'municipal' as waste, 'wet' as waste_basis, '' as origin,
        people, people_low, people_high, people_reference,
        amount, amount_low, amount_high, amount_reference, amount_series, amount_origin, notation_key,
        amount_variable, amount_first_variable,
        'waste_generation' as amount_table,
        shares.value as route_share,
        shares.low as route_share_low,
        shares.high as route_share_high,
        shares.reference as route_share_reference,
        shares.split as route_split,
        shares.variable as route_share_variable,
        shares.first_variable as route_share_first_variable
    from {{ ref('int_solid_waste__generated') }}
    inner join (
        select * from {{ ref('int_solid_waste__shares') }} where input_table = 'waste_routes'
    ) as shares using (inventory, region, year)
    semi join (select * from regions where method <> 'amounts') as shared_out using (inventory, region)

    union all
    select
        inventory, region, year, route, site, waste, waste_basis, '', {{ not_shared }},
        value, low, high, reference, series_key, origin, notation_key, {{ variables }},
        'waste', {{ not_shared }}, {{ no_split }}
    from given
    where method = 'amounts' or kind <> 'municipal'

    union all
    select
        inventory, region, year, route, its_site, 'sludge', 'dry', its_origin, {{ not_shared }},
        value, low, high, reference, series_key, origin, notation_key, {{ variables }},
        'sludge', {{ not_shared }}, {{ no_split }}
    from sludge
    where not is_replaced

    -- `waste` lists sludge, and says nothing of this route.
    union all
    select
        inventory, region, year, route, its_site, 'sludge', 'dry', its_origin, {{ not_shared }},
        null, null, null, reference, series_key, 'filled', 'NE', series_key, series_key,
        'waste', {{ not_shared }}, {{ no_split }}
    from sludge
    where has_no_route
)

{{ moved_waste(
    '(select *, cast(null as string) as moved_from, 1e0 as moved_share from routed)', "waste in ('', 'municipal')"
) }}
