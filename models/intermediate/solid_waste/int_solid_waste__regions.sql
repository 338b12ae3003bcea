-- Each region that has a waste method, with its climate and the IPCC's generation and routes for its country.
with listed as (
    {{ per_inventory(input('regions'), 'given.region') }}
),

regions as (
    select
        scopes.inventory, scopes.region, scopes.country,
        scopes.base_edition, scopes.domestic_method, scopes.table_names,
        scopes.history_year, scopes.stated_first_year, scopes.last_year, scopes.stated_last_year,
        scopes.waste_method as method,
        coalesce(own.climate, of_country.climate) as climate,
        areas.area_2019, areas.area_2006, areas.composition_area_2006
    from {{ ref('int_scopes') }} as scopes
    left join listed as own on {{ same('scopes', 'own', 'inventory region') }}
    left join listed as of_country on scopes.inventory = of_country.inventory and scopes.country = of_country.region
    left join {{ ref('waste_areas') }} as areas on scopes.country = areas.country
    where scopes.waste_method is not null and scopes.last_year is not null
),

-- The inventory's own edition first, and in it the country before its region.
candidates as (
    select
        regions.inventory, regions.region, published.*,
        published.reference || ', ' || published.area as cited,
        2 * cast(published.edition <> regions.base_edition as int) + cast(published.area <> regions.country as int)
            as rank
    from regions
    inner join {{ ref('default_waste_generation') }} as published
        on
            published.area in (
                regions.country,
                case published.edition when 'ipcc2006' then regions.area_2006 else regions.area_2019 end
            )
    where regions.method = 'defaults'
),

rates as (
    select inventory, region, t_per_person, is_urban, cited as rate_reference
    from candidates
    where t_per_person is not null
    qualify row_number() over (partition by inventory, region order by rank) = 1
),

routes as (
    select inventory, region, landfilled, incinerated, composted, cited as routes_reference
    from candidates
    where landfilled is not null
    qualify row_number() over (partition by inventory, region order by rank) = 1
)

select * from regions left join rates using (inventory, region) left join routes using (inventory, region)
