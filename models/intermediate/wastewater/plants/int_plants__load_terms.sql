{{ config(materialized='ephemeral') }}
-- The loads of int_plants__loads as products of factors. The load of a pathway's plants is one variable.
{% set variable = 'region, year, pathway, discharge' %}
{% set reference = "'the sum of ' || plants || ' plants of ' || input_file || '; fct_site_emissions lists them'" %}
{% set origin = "case when is_filled then 'filled' else 'input' end" %}
with described as (
    select
        *,
        nullif(pathway, 'unspecified') as pathway_of_plant,
        bod_t as treatment_plants,
        {{ derived(
            'treatment_plants', 'bod_t', 't BOD', reference, variable, low='low', high='high', origin=origin, is_activity=true,
            key="nullif(stated_key, '')"
        ) }} as plant_load,
        {{ derived(
            'share_without_nitrogen', 'coalesce(bod_without_n_t / nullif(bod_t, 0), 0)', 'fraction',
            "'the load of plants without nitrogen_t over that of all, in ' || input_file", variable, maximum='1',
            when='nitrogen_t is not null'
        ) }} as without_nitrogen,
        {{ derived(
            'plant_nitrogen', 'nitrogen_t', 't N', reference, variable, range=default_range('treatment_plants'), origin=origin,
            is_activity=true
        ) }} as plant_nitrogen
    from {{ ref('int_plants__inputs') }}
)

{% for part in ['plants_part', 'nitrogen_part'] %}
    {{ 'union all' if not loop.first }}
    select
        *,
        {{ part }} as part,
        cast(null as string) as deduction,
        2 as tow_tier,
        greatest(2, nitrogen_per_pe_tier) as tn_tier,
        {{ product('tow', constant='1000', derived=['plant_load'], requires=['treatment_plants'], terms_require=['pathway_of_plant']) }},
        {% if loop.first %}
            {{ product(
                'tn', ['nitrogen_per_pe'], '1e-3 * 365 / t_bod_per_pe', ['plant_load', 'without_nitrogen'],
                requires=['treatment_plants'], terms_require=['pathway_of_plant']
            ) }},
        {% else %}
            {{ product('tn', constant='1000', derived=['plant_nitrogen'], terms_require=['pathway_of_plant']) }},
        {% endif %}
        {{ product('people', constant='1 / t_bod_per_pe', derived=['plant_load'], requires=['treatment_plants']) }}
    from described
    {{ 'where nitrogen_t is not null' if not loop.first }}
{% endfor %}
