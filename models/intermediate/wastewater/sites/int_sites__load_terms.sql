{{ config(materialized='ephemeral') }}
-- The loads of int_sites__loads as factors. Sites enter the ledger summed.
{% set reference = "'flow times concentration for ' || permits || ' permits of ' || input_file || '; fct_site_emissions lists them'" %}
with described as (
    select
        *,
        {% for name, column, unit in [('cod', 'tow_kg', 'kg COD'), ('n', 'tn_kg', 'kg N')] %}
            {{ derived(
                'consents', column, unit, reference, "region, year, industry, pathway, discharge, '" ~ name ~ "'",
                range=default_range('consents'), is_activity=true
            ) }} as {{ name }}_load,
        {% endfor %}
        flow_m3 as flow_in_consents,
        tow_kg as cod_in_consent_limits,
        tn_kg as nitrogen_in_consent_limits,
        nullif(pathway, 'unspecified') as pathway_in_consents
    from {{ ref('int_sites__loads') }}
)

select
    *,
    cast(null as string) as deduction,
    2 as tow_tier,
    2 as tn_tier,
    {{ product('tow', derived=['cod_load'], requires=['flow_in_consents', 'cod_in_consent_limits'], terms_require=['pathway_in_consents']) }},
    {{ product('tn', derived=['n_load'], requires=['flow_in_consents', 'nitrogen_in_consent_limits'], terms_require=['pathway_in_consents']) }},
    {{ product('people', constant='0') }}
from described
