{{ config(materialized='ephemeral') }}
-- The loads of int_industrial__loads as products of factors.
with totals as (
    select
        *,
        {% for name, concentration in [('organics', 'cod'), ('nitrogen', 'total_nitrogen')] %}
            {% set from_production = 'not ' ~ name ~ '_is_measured' %}
            {{ only_if(name ~ '_load', name ~ '_is_measured') }},
            {{ derived(
                'production', 'production_t', 't', 'production_reference', 'region, industry, variable_year',
                low='production_low', high='production_high', origin="case when is_filled then 'filled' else 'input' end",
                is_activity=true, key='production_key', when=from_production
            ) }} as {{ name }}_production,
            {{ only_if(concentration, from_production) }},
        {% endfor %}
        {{ only_if('cod_per_bod', "substance = 'BOD'") }},
        {% for end in ['low', 'high'] %}
            case when gross_tow_kg > 0 then
                1000 * coalesce(own_trade_{{ end }}, 0) / gross_tow_kg + 1000 * coalesce(pooled_trade_{{ end }}, 0) / all_tow_kg
            else 0 end as trade_share_{{ end }}{{ ',' if loop.first }}
        {% endfor %}
    from {{ ref('int_industrial__totals') }}
),

{% for name, load, factors in [('organics', 'tow', ['cod_used', 'cod_per_bod_used']), ('nitrogen', 'tn', ['total_nitrogen_used'])] %}
    with_{{ load }} as (
        select
            * {{ without() }} (wastewater_per_tonne_used, wastewater_per_tonne_used_id),
            {{ product(
                'gross_' ~ load, [name ~ '_load_used', 'wastewater_per_tonne_used'] + factors,
                'case when ' ~ name ~ '_is_measured then 1000 else 1 end', [name ~ '_production']
            ) }}
        from (
            select *, {{ only_if('wastewater_per_tonne', 'not ' ~ name ~ '_is_measured') }} from {{ 'totals' if loop.first else 'with_tow' }}
        ) as volumes
    ),
{% endfor %}

shared_out as (
    select
        *,
        nullif(pathway, 'unspecified') as industrial_pathways,
        {{ only_if('share', 'share_id is not null') }},
        {{ derived(
            'share', 'share', 'fraction', "'the consented flow on this pathway over that of the industry'",
            "'consents', region, industry, pathway, discharge", range=default_range('industrial_pathways'), maximum='1',
            split="'consents', region, industry", when='is_consented'
        ) }} as consented_share,
        {{ derived(
            'trade_effluent', '1 - least(trade_share, 1)', 'fraction',
            "'the share of TOW that is not trade effluent, from ' || trade_reference",
            'region, year, case when own_trade_id is not null then industry end',
            low='1 - least(trade_share_high, 1)', high='1 - least(trade_share_low, 1)', maximum='1', when='trade_share_high > 0'
        ) }} as kept_on_site,
        {% for name, part in [('own', '1'), ('pooled', 'gross_tow_kg / nullif(all_tow_kg, 0)')] %}
            {{ derived(
                'share_of_trade_effluent', part ~ ' / greatest(trade_share, 1)', 'fraction',
                "'the part of it that comes from this industry, by TOW and at most all of that'", "region, year, industry, '" ~ name ~ "'",
                maximum='1', when=part ~ ' < greatest(trade_share, 1)'
            ) }} as {{ name }}_part{{ ',' if loop.first }}
        {% endfor %}
    from with_tn
    inner join {{ ref('int_industrial__shares') }} using (inventory, region, year, industry)
)

{% set shared %}
    *,
    industry as source,
    '' as part,
    '' as plant,
    1 + cast(organics_is_measured or cod_is_own or wastewater_per_tonne_is_own as int) as tow_tier,
    1 + cast(nitrogen_is_measured or total_nitrogen_is_own or wastewater_per_tonne_is_own as int) as tn_tier,
    {{ product('people', constant='0') }},
    {{ product('tn', ['share_used'], derived=['kept_on_site', 'consented_share'], load='gross_tn', terms_require=['industrial_pathways']) }}
{% endset %}
select
    {{ shared }},
    cast(null as string) as deduction,
    {{ product('tow', ['share_used'], derived=['consented_share'], load='gross_tow', terms_require=['industrial_pathways']) }}
from shared_out

-- Trade effluent is a term of its own, so that the uncertainty of the net TOW is that of a difference.
{% for name in ['own', 'pooled'] %}
    union all
    select
        {{ shared }},
        '{{ name }} trade effluent',
        {{ product(
            'tow', [name ~ '_trade', 'share_used'], '-1000', ['consented_share', name ~ '_part'], terms_require=['industrial_pathways']
        ) }}
    from shared_out
    where {{ name }}_trade > 0 and gross_tow_kg > 0
{% endfor %}
