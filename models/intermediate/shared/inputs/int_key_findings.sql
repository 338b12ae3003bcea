{{ config(materialized='ephemeral') }}
-- Totals beside their parts, and inventories or regions that are listed twice.
with parts as (
    select
        inventory,
        family_key,
        region,
        year,
        input_file,
        input_row,
        part,
        case input_table
            {% for name, table in series_tables('parts').items() %}
                when '{{ name }}' then '{{ header_of(name, table.parts) }}'
            {% endfor %}
        end as blank
    from {{ ref('int_given') }}
    where part is not null and not is_absent
)

{{ finding(
    'error', 'total_beside_parts',
    'the [blank] is blank, beside rows for [year] that fill it, so this row may be their total. Remove it, or name its
    [blank].',
    'row region year', "blank || ''"
) }}
from parts as blanks
semi join (select * from parts where part <> '') as named using (inventory, family_key, year)
where part = ''

union all
{{ repeated_keys(input('inventories'), 'inventory') }}

union all
{{ repeated_keys(input('regions'), 'region') }}
