{{ config(materialized='ephemeral') }}
-- The regions whose inventory estimates air pollutants, with the first year of results.
select inventory, region, stated_first_year from {{ ref('int_scopes') }} where gases in ('all', 'pollutants')
