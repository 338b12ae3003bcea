-- The sludge of the wastewater tables that is landfilled, composted or burnt elsewhere.
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

wastewater_years as (
    select distinct inventory, region, year, true as has_wastewater
    from {{ ref('int_series') }}
    where input_table in ('population', 'wastewater_loads')
),

-- Where `waste` lists sludge itself, only that counts. Rows that are all projections leave history alone.
listed as (
    select
        inventory, region,
        {{ listed('route', ',') }} as listed_routes,
        case when min(year) > max(history_end) then min(year) else 0 end as listed_from
    from ({{ series_of('waste') }}) as given
    left join (select inventory, region, history_end from {{ ref('int_histories') }}) as ends using (inventory, region)
    where waste = 'sludge' and filled_by <> 'missing'
    group by inventory, region
)

select
    removed.*,
    coalesce(removed.year >= listed.listed_from, false) as is_replaced,
    is_replaced and not {{ is_among('removed.route', 'listed.listed_routes') }} and removed.value > 0 as has_no_route
from ({{ series_of('sludge') }}) as removed
inner join regions using (inventory, region)
left join listed using (inventory, region)
left join wastewater_years using (inventory, region, year)
where
    removed.route in ('landfill', 'composting', 'incineration')
    and (removed.route <> 'composting' or coalesce(regions.domestic_method, '') <> 'uk_companies')
    and (removed.filled_by <> 'held' or has_wastewater)
