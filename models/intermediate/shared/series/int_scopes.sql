-- Each region of each inventory: its country, its methods, the tables that it has, and its first and last year.
{# Tables that do not pass through int_given, each with its model and the SQL for its year #}
{% set unstaged = {'reported_emissions': ['stg_reported_emissions', 'year']} %}
{% for name, table in series_tables('sites').items() %}
    {% do unstaged.update({name: table.sites}) %}
{% endfor %}
with spans as (
    select inventory, region, input_table, min(year) as first_year, max(year) as last_year
    from {{ ref('int_given') }}
    group by all
    union all
    select inventory, region, input_table, end_year, end_year
    from {{ ref('int_series_rules') }}
    where is_best
    {% for table, (model, year) in unstaged.items() %}
        union all
        select inventory, region, '{{ table }}', first_year, last_year
        from ({{ per_inventory(
            '(select inventory, region, min(' ~ year ~ ') as first_year, max(' ~ year ~ ') as last_year from '
            ~ ref(model) ~ ' group by all)'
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
    held.* {{ without() }} (first_year, last_year),
    -- The first year with activity data. It may lie before the first year of results, as a landfill's deposits do.
    held.first_year as history_year,
    greatest(held.first_year, inventories.first_year) as first_year,
    coalesce(inventories.first_year, 0) as stated_first_year,
    greatest(held.last_year, inventories.last_year) as last_year,
    inventories.last_year as stated_last_year,
    countries.country,
    concat_ws(',', countries.country, countries.bod_area, countries.protein_area) as areas,
    regions.parent,
    -- The region that this one is a part of: its parent, or the country of a code such as GB-SCT
    coalesce(regions.parent, case when held.region like '__-%' then countries.country end) as whole,
    inventories.* {{ without() }} (inventory, first_year, last_year, {{ method_choices() | join(', ') }}, note),
    -- The method is the region's choice, else the inventory's, else the first whose input tables the region has.
    {% for choice in method_choices() %}
        coalesce(
            regions.{{ choice }},
            inventories.{{ choice }},
            case
                {% for name, method in registry().items() if choice in method.choice %}
                    {% for table in method.chosen_if %}
                        when {{ is_among("'" ~ table ~ "'", 'held.table_names') }} then '{{ name }}'
                    {% endfor %}
                {% endfor %}
            end
        ) as {{ choice }}{{ ',' if not loop.last }}
    {% endfor %}
from held
inner join {{ ref('int_inventories') }} as inventories on held.inventory = inventories.inventory
left join regions on {{ same('held', 'regions', 'inventory region') }}
left join {{ ref('countries') }} as countries on coalesce(regions.country, held.region) = countries.country
