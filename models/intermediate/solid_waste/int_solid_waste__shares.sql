-- The shares of routes and of components in each year: the region's own, or the IPCC's. Those of one split sum to one.
-- `variable` is a share's random variable in that year, and `first_variable` a landfill's for all years.
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

-- As assumptions, what is dumped or landfilled is uncategorised, and what is incinerated gives energy.
default_routes as (
    select
        inventory, region, routes.code as route, routes_reference as reference,
        case routes.code
            when 'landfill' then landfilled
            when 'energy_recovery' then incinerated
            when 'composting' then composted
            when 'other' then round(1 - landfilled - coalesce(incinerated, 0) - coalesce(composted, 0), 9)
        end as share
    from regions
    inner join {{ ref('codes') }} as routes on routes.vocabulary = 'waste_route'
    where method = 'defaults'
),

defaults as (
    select
        inventory, region, 'waste_routes' as input_table, 'routes' as split,
        route, case route when 'landfill' then 'uncategorised' else '' end as site, '' as waste, share, reference
    from default_routes
    where share > 0 or route = 'landfill'
    union all
    select
        inventory, region, 'waste_composition', {{ default_composition('is_burnt') }}, '', '', waste, share, reference
    from {{ ref('int_solid_waste__composition') }}
)

select
    inventory, region, year, input_table,
    case input_table
        when 'waste_routes' then 'routes'
        else concat_ws(' of ', 'composition', nullif(route, ''))
    end as split,
    route, site, waste, value, low, high, reference,
    variable_id as variable,
    min_by(variable_id, year) over (partition by series_id) as first_variable
from {{ ref('int_series') }}
where input_table in ('waste_routes', 'waste_composition')

union all
select
    inventory, region, year, input_table, split, route, site, waste,
    share, share * (1 - range_pct / 100), share * (1 + range_pct / 100), reference,
    region || '|' || route || waste,
    region || '|' || route || waste
from defaults
inner join (select input_table, range_pct from {{ ref('input_tables') }}) as ranges using (input_table)
inner join (
    select inventory, region, {{ each_year('history_year', 'last_year') }} as year from regions
) as years using (inventory, region)
anti join (
    select distinct inventory, region, year, input_table from {{ ref('int_series') }} where input_table = 'waste_routes'
) as own using (inventory, region, year, input_table)
