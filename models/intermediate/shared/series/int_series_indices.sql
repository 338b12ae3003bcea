{{ config(materialized='ephemeral') }}
-- The series that rules follow (surrogates, drivers and older series), with the gaps between their years interpolated.
with anchors as (
    select inventory, region, item, series_id, year, value, year as first_year, year as last_year
    from {{ ref('int_given') }}
    where input_table = 'indices' and value is not null
    -- Rules can also follow a table that the registry marks is_index, unless the user has an index of that name.
    {% for name in series_tables('is_index') %}
        union all
        select
            inventory, region, '{{ name }}',
            {{ id_of("inventory, region, '" ~ name ~ "'") }},
            year, sum(value), year, year
        from {{ ref('int_given') }}
        anti join (select * from {{ ref('int_given') }} where input_table = 'indices' and item = '{{ name }}') as own
            using (inventory)
        where
            input_table = '{{ name }}' and value is not null
            and '{{ name }}' in (select index_name from {{ ref('stg_rules') }})
        group by inventory, region, year
    {% endfor %}
)

select
    inventory,
    region,
    item as index_name,
    series_id as index_id,
    target_year as year,
    filled_value as index_value
from ({{ fill_years('anchors', 'series_id', ['value']) }}) as filled
