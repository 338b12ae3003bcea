{{ config(materialized='ephemeral') }}
-- The regions whose inventory wants the air pollutants that follow from the inputs of greenhouse gases.
select inventory, region from {{ ref('int_scopes') }} where gases in ('all', 'pollutants')
