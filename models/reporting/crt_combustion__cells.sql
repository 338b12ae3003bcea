{{ config(materialized='ephemeral') }}
-- Table 1.A(a): the fuel burnt and the CO2 captured.
{% set place = 'inventory, region, year, category, code, fuel' %}
with burnt as (
    select *, crt_code as code from {{ ref('fct_fuel_splits') }}
)

select
    {{ place }},
    'activity' as quantity,
    '' as gas,
    fuel_tj as value,
    coalesce(notation_key, 'NE') as notation_key
from burnt

union all

select {{ place }}, 'captured', '', emissions_t / 1000, notation_key
from {{ ref('fct_emission_terms') }}
inner join {{ ref('crt_combustion__places') }} using (inventory, category, source)
where term_name = 'captured'
