-- Each region of each inventory: its country, its methods, the tables that it has and the years that they span.
with spans as (
    select inventory, region, input_table, min(year) as first_year, max(year) as last_year
    from {{ ref('int_given') }}
    group by all
    union all
    select inventory, region, input_table, end_year, end_year
    from {{ ref('int_series_rules') }}
    where is_best
    {% for table, year in [('treatment_plants', 'year'), ('reported_emissions', 'year'), ('consents', 'year(effective_date)')] %}
        union all
        select inventory, region, '{{ table }}', first_year, last_year
        from ({{ per_inventory(
            '(select inventory, region, min(' ~ year ~ ') as first_year, max(' ~ year ~ ') as last_year from '
            ~ ref('stg_' ~ table) ~ ' group by all)'
        ) }}) as {{ table }}
    {% endfor %}
),

held as (
    select
        spans.inventory,
        spans.region,
        {{ listed('spans.input_table', ',') }} as table_names,
        min(case when input_tables.is_activity then spans.first_year end) as first_year,
        max(case when input_tables.is_activity then spans.last_year end) as last_year
    from spans
    inner join {{ ref('input_tables') }} as input_tables on spans.input_table = input_tables.input_table
    where spans.region <> ''
    group by all
),

regions as (
    select * from ({{ per_inventory(input('regions')) }}) as listed_regions
    qualify row_number() over (partition by inventory, region order by precedence desc, input_row) = 1
)

select
    held.* {{ without() }} (last_year),
    greatest(held.last_year, inventories.last_year) as last_year,
    inventories.last_year as stated_last_year,
    countries.country,
    countries.bod_area,
    countries.protein_area,
    regions.parent,
    inventories.* {{ without() }} (inventory, last_year, domestic_method, industrial_method, combustion_method, note),
    {% for name, methods in {
        'domestic_method': [
            ('population', 'population'), ('treatment_plants', 'plants'), ('company_returns', 'uk_companies'),
            ('effluent_nitrogen', 'denmark')
        ],
        'industrial_method': [('production', 'production'), ('industrial_loads', 'production'), ('consents', 'sites')],
        'combustion_method': [('fuel_use', 'tier2')]
    }.items() %}
        coalesce(
            regions.{{ name }},
            inventories.{{ name }},
            case
                {% for table, method in methods %}
                    when {{ is_among("'" ~ table ~ "'", 'held.table_names') }} then '{{ method }}'
                {% endfor %}
            end
        ) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
from held
inner join {{ ref('int_inventories') }} as inventories on held.inventory = inventories.inventory
left join regions on {{ same('held', 'regions', 'inventory region') }}
left join {{ ref('countries') }} as countries on coalesce(regions.country, held.region) = countries.country
