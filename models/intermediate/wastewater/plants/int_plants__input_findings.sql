{{ config(materialized='ephemeral') }}
{{ row_errors(ref('stg_treatment_plants'), 'region, year, plant, is_extract') }}
