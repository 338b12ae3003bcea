{{ config(materialized='ephemeral') }}
-- Values that are given twice, are negative, have an unknown unit or lie outside their own range.
{{ row_errors(observations_to_check(), 'row_key, year, is_extract') }}
union all
{{ row_errors(
    ref('stg_reported_emissions'), 'region, year, category, gas, name, scheme, land_use, is_extract', signed='true'
) }}
