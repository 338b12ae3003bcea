{{ config(materialized='ephemeral') }}
-- The loads of int_plants__loads as products of factors. The load of a pathway's plants is one variable.
{% set variable = 'region, year, pathway, discharge' %}
{% set reference -%}
    'the sum of ' || plants || ' plants of ' || input_file || '; fct_site_emissions lists them'
{%- endset %}
{% set origin = "case when is_filled then 'filled' else 'input' end" %}
with described as (
    select
        *,
        nullif(pathway, 'unspecified') as pathway_of_plant,
        bod_t as treatment_plants,
        {{ derived(
            'treatment_plants', value_sql='bod_t', unit='t BOD', is_activity=true,
            reference_sql=reference, origin_sql=origin,
            variable_sql=variable, low_sql='low', high_sql='high',
            notation_key_sql="nullif(stated_key, '')"
        ) }} as plant_load,
        {{ derived(
            'share_without_nitrogen', value_sql='coalesce(bod_without_n_t / nullif(bod_t, 0), 0)', unit='fraction',
            maximum=1,
            reference_sql="'the load of plants without nitrogen_t over that of all, in ' || input_file",
            variable_sql=variable,
            when_sql='nitrogen_t is not null'
        ) }} as without_nitrogen,
        {{ derived(
            'plant_nitrogen', value_sql='nitrogen_t', unit='t N', is_activity=true,
            reference_sql=reference, origin_sql=origin,
            variable_sql=variable, range_sql=default_range('treatment_plants')
        ) }} as plant_nitrogen
    from {{ ref('int_plants__inputs') }}
)

{% set common_columns %}
    cast(null as string) as deduction,
    2 as tow_tier,
    greatest(2, nitrogen_per_pe_tier) as tn_tier,
    {{ product(
        'tow', derived=['plant_load'], constant='1000',
        requires=['treatment_plants'], terms_require=['pathway_of_plant']
    ) }},
    {{ product('people', derived=['plant_load'], constant='1 / t_bod_per_pe', requires=['treatment_plants']) }}
{% endset %}
-- Nitrogen from the load in p.e., for the plants that report none
select
    *,
    plants_part as part,
    {{ common_columns }},
    {{ product(
        'tn', factors=['nitrogen_per_pe'], derived=['plant_load', 'without_nitrogen'],
        constant='1e-3 * 365 / t_bod_per_pe',
        requires=['treatment_plants'], terms_require=['pathway_of_plant']
    ) }}
from described

-- Nitrogen that plants report
union all
select
    *,
    nitrogen_part as part,
    {{ common_columns }},
    {{ product('tn', derived=['plant_nitrogen'], constant='1000', terms_require=['pathway_of_plant']) }}
from described
where nitrogen_t is not null
