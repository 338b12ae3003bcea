-- Consents summed by industry, pathway and discharge. Those without a flow make a flow of their own, which is NE.
with summed as (
    select
        loads.inventory,
        loads.region,
        loads.year,
        loads.industry,
        loads.pathway,
        loads.discharge,
        case when loads.wastewater_m3 is null then 'no flow' else '' end as part,
        sum(loads.wastewater_m3) as flow_in_consents,
        sum(loads.cod_kg) as cod_in_consent_limits,
        sum(loads.n_kg) as nitrogen_in_consent_limits,
        'flow times concentration for ' || count(distinct loads.permit) || ' permits of ' || min(loads.input_file)
        || '; fct_site_emissions lists them' as reference
    from {{ ref('int_sites__loads') }} as loads
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('loads', 'scopes', 'inventory region') }} and scopes.industrial_method = 'sites'
    group by loads.inventory, loads.region, loads.year, loads.industry, loads.pathway, loads.discharge, part
),

described as (
    select
        *,
        {% for name, column, unit in [('cod', 'cod_in_consent_limits', 'kg COD'), ('n', 'nitrogen_in_consent_limits', 'kg N')] %}
            {{ derived(
                'consents', column, unit, 'reference', "region, year, industry, pathway, discharge, '" ~ name ~ "'",
                range=default_range('consents'), is_activity=true
            ) }} as {{ name }}_load,
        {% endfor %}
        nullif(pathway, 'unspecified') as pathway_in_consents
    from summed
)

select
    *,
    '5D2' as category,
    'sites' as method,
    industry as source,
    true as has_tow,
    true as has_tn,
    2 as tow_tier,
    2 as tn_tier,
    {{ product('tow', derived=['cod_load'], requires=['flow_in_consents', 'cod_in_consent_limits'], terms_require=['pathway_in_consents']) }},
    {{ product('tn', derived=['n_load'], requires=['flow_in_consents', 'nitrogen_in_consent_limits'], terms_require=['pathway_in_consents']) }},
    {{ product('people', constant='0') }}
from described
