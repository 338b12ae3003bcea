{{ config(materialized='ephemeral') }}
-- Air pollutants that follow from the inputs of greenhouse gases, at default factors. They replace nothing reported.
{% set ours = 'inventory, region, year, category, gas' %}
with flows as (
    select {{ ours }}, ef_biological_is_own as is_own
    from {{ ref('int_waste_air__mass_inputs') }}
    where route = 'composting'
    union all
    select {{ ours }}, ef_burning_is_own or ef_burning_dry_is_own
    from {{ ref('int_burning__inputs') }}
    where route = 'open_burning' and is_pollutant
)

select {{ ours }} from flows group by {{ ours }} having not bool_or(is_own)
