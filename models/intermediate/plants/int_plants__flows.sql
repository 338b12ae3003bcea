-- Plants summed by pathway and discharge. Their load is one variable; those that give their nitrogen add a flow for it.
with summed as (
    select
        inventory,
        region,
        year,
        'plants' as method,
        '5D1' as category,
        pathway,
        discharge,
        coalesce(notation_key, '') as stated_key,
        sum(bod_t) as bod_t,
        sum(low) as low,
        sum(high) as high,
        sum(case when nitrogen_t is null then bod_t end) as bod_without_n_t,
        sum(case when bod_t is not null then nitrogen_t end) as nitrogen_t,
        count(*) as plants,
        bool_or(is_filled) as is_filled,
        min(input_file) as input_file
    from {{ ref('int_plants__loads') }}
    group by inventory, region, year, pathway, discharge, stated_key
),

{% set variable = 'region, year, pathway, discharge' %}
{% set reference = "'the sum of ' || plants || ' plants of ' || input_file || '; fct_site_emissions lists them'" %}
{% set origin = "case when is_filled then 'filled' else 'input' end" %}
described as (
    select
        *,
        nullif(pathway, 'unspecified') as pathway_of_plant,
        bod_t as treatment_plants,
        {{ t_bod_per_pe() }} as t_bod_per_pe,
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
    from ({{ with_factors('summed', ['nitrogen_per_pe'], ['category', 'pathway', 'discharge']) }}) as factors
)

{% for is_nitrogen in [false, true] %}
    {{ 'union all' if not loop.first }}
    select
        *,
        pathway as source,
        '' as industry,
        concat_ws(' ', '{{ 'measured nitrogen' if is_nitrogen else 'plants' }}', nullif(stated_key, '')) as part,
        {{ 'false' if is_nitrogen else 'true' }} as has_tow,
        true as has_tn,
        3 as tow_tier,
        3 as tn_tier,
        {{ product('tow', constant='1000', derived=['plant_load'], requires=['treatment_plants'], terms_require=['pathway_of_plant']) }},
        {% if is_nitrogen %}
            {{ product('tn', constant='1000', derived=['plant_nitrogen']) }},
        {% else %}
            {{ product(
                'tn', ['nitrogen_per_pe'], '1e-3 * 365 / t_bod_per_pe', ['plant_load', 'without_nitrogen'], requires=['pathway_of_plant', 'treatment_plants']
            ) }},
        {% endif %}
        {{ product('people', constant='1 / t_bod_per_pe', derived=['plant_load'], requires=['pathway_of_plant', 'treatment_plants']) }}
    from described
    {{ 'where nitrogen_t is not null' if is_nitrogen }}
{% endfor %}
