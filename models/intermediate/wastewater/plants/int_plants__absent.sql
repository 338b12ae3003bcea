-- Plants that end before the others of their region, or start after them, with the years that they lack.
with spans as (
    select inventory, region, plant, min(year) as first_year, max(year) as last_year
    from {{ ref('int_plants__sites') }}
    group by inventory, region, plant
),

edges as (
    select spans.*, regions.region_first_year, regions.region_last_year
    from spans
    inner join (
        select inventory, region, min(year) as region_first_year, max(year) as region_last_year
        from {{ ref('int_plants__sites') }}
        group by inventory, region
    ) as regions on {{ same('spans', 'regions', 'inventory region') }}
    where spans.first_year > regions.region_first_year or spans.last_year < regions.region_last_year
)

{% for edge, change, first, last in [
    ('first_year', 'start', 'region_first_year', 'first_year - 1'),
    ('last_year', 'end', 'last_year + 1', 'region_last_year')
] %}
    {{ 'union all' if not loop.first }}
    select
        sites.inventory, sites.region, sites.year, sites.plant,
        sites.pathway, sites.discharge, sites.bod_t, sites.input_file,
        '{{ change }}' as change,
        {{ first }} as first_missing_year,
        {{ last }} as last_missing_year
    from {{ ref('int_plants__sites') }} as sites
    inner join edges on {{ same('sites', 'edges', 'inventory region plant') }} and sites.year = edges.{{ edge }}
    -- A load of zero, or NO, says that the plant is closed or not yet open.
    where {{ first }} <= {{ last }} and (sites.bod_t > 0 or {{ is_gap('sites.notation_key') }})
{% endfor %}
