{{ config(materialized='table') }}
-- Reported emissions in tonnes, of the gas or of CO2e.
{% set shared %}
    input_file, input_row, region, year, coalesce(category, '') as category, gas, value, unit, notation_key
{% endset %}
{% set own = [
    'name', 'scheme', 'land_use', 'activity_uncertainty', 'factor_uncertainty', 'activity_correlated',
    'factor_correlated', 'is_partial', 'gwp', 'inventory', 'low', 'high', 'reference'
] %}
with given as (
    {% for table in ['reported_emissions', 'compared_emissions'] %}
        select {{ shared }}, {{ own | join(', ') }}, false as is_extract
        from {{ input(table) }}
        union all
    {% endfor %}
    select {{ shared }}, {{ (['null'] * own | length) | join(', ') }}, true
    from {{ ref('stg_extracts') }}
    where input_table = 'reported_emissions'
),

laid_out as (
    select
        * {{ without() }} (value, low, high, unit, name, scheme, gwp),
        gwp as stated_gwp,
        coalesce(name, '') as name,
        coalesce(scheme, 'crt') as scheme,
        value as given_value,
        low as given_low,
        high as given_high,
        unit as given_unit,
        't' as base_units,
        'CO2e,' || gas as qualifiers
    from given
)

{{ in_base_units('laid_out') }}
