{{ config(materialized='table') }}
-- Each inventory's measures.
{% set keys = (split_keys() + ['parameter'] + factor_keys()) | unique | list %}
with given as (
    select
        * {{ without() }} ({{ keys | join(', ') }}, share, input_table),
        case input_table
            {% for name, table in series_tables('measured_as').items() %}
                when '{{ name }}' then '{{ table.measured_as }}'
            {% endfor %}
            else input_table
        end as input_table,
        {{ blanks_as_text(keys) }},
        coalesce(share, 1) as share,
        {{ place() }} as place
    from {{ input('measures') }}
    where last_year > first_year
)

{{ per_inventory('given') }}
