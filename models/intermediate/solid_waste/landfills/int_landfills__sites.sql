-- Each kind of landfill in each year from its first deposit on, with the parameters of that year.
with years as (
    select
        inventory, region, category, method, route, site, stated_first_year,
        {{ each_year('first_year', 'last_year') }} as year
    from (
        select inventory, region, category, method, route, site, stated_first_year, last_year, min(year) as first_year
        from {{ ref('int_landfills__inputs') }}
        group by all
    ) as spans
)

{{ with_factors('years', ['methane_fraction', 'oxidation'], ['route', 'site'], ranges=true) }}
