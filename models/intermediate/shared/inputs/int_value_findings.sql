{{ config(materialized='ephemeral') }}
-- Values that are given twice, are negative, have an unknown unit or lie outside their own range.
{% set signed -%}
    (
        false
        {%- for name, table in series_tables('signed').items() %}
            or input_table = '{{ name }}' and {{ table.signed }}
        {%- endfor %}
    )
{%- endset %}
{{ row_errors(observations_to_check(), 'row_key, year, is_extract', signed=signed) }}
union all
{{ row_errors(
    ref('stg_reported_emissions'), 'region, year, category, gas, name, scheme, land_use, is_extract', signed='true'
) }}
