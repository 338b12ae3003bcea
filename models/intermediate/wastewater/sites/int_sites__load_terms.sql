{{ config(materialized='ephemeral') }}
-- The loads of int_sites__loads as factors. Sites enter the ledger summed.
{% set reference -%}
    'flow times concentration for ' || permits || ' permits of ' || input_file || '; fct_site_emissions lists them'
{%- endset %}
with described as (
    select
        *,
        {{ derived(
            'consents', value_sql='tow_kg', unit='kg COD', is_activity=true,
            reference_sql=reference,
            variable_sql="region, year, industry, pathway, discharge, 'cod'", range_sql=default_range('consents')
        ) }} as cod_load,
        {{ derived(
            'consents', value_sql='tn_kg', unit='kg N', is_activity=true,
            reference_sql=reference,
            variable_sql="region, year, industry, pathway, discharge, 'n'", range_sql=default_range('consents')
        ) }} as n_load,
        -- A finding names the column that is missing, so these say where the user has to give it.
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
    {{ product(
        'tow', derived=['cod_load'],
        requires=['flow_in_consents', 'cod_in_consent_limits'], terms_require=['pathway_in_consents']
    ) }},
    {{ product(
        'tn', derived=['n_load'],
        requires=['flow_in_consents', 'nitrogen_in_consent_limits'], terms_require=['pathway_in_consents']
    ) }},
    {{ product('people', constant='0') }}
from described
