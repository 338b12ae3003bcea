{{ config(materialized='ephemeral') }}
-- The loads of int_industrial__loads as products of factors.
-- An industry's load is either measured, or is production x wastewater per tonne x concentration (Eq. 6.6 and 6.13).
with totals as (
    select
        *,
        {% for substance in ['organics', 'nitrogen'] %}
            {{ only_if(substance ~ '_load', substance ~ '_is_measured') }},
            {{ derived(
                'production', value_sql='production_t', unit='t', is_activity=true,
                reference_sql='production_reference', origin_sql="case when is_filled then 'filled' else 'input' end",
                variable_sql='region, industry, variable_year', low_sql='production_low', high_sql='production_high',
                notation_key_sql='production_key', when_sql='not ' ~ substance ~ '_is_measured'
            ) }} as {{ substance }}_production,
        {% endfor %}
        {{ only_if('cod', 'not organics_is_measured') }},
        {{ only_if('cod_per_bod', "substance = 'BOD'") }},
        {{ only_if('total_nitrogen', 'not nitrogen_is_measured') }},
        {% for end in ['low', 'high'] %}
            case
                when gross_tow_kg > 0
                    then
                        1000 * coalesce(own_trade_{{ end }}, 0) / gross_tow_kg
                        + 1000 * coalesce(pooled_trade_{{ end }}, 0) / all_tow_kg
                else 0
            end as trade_share_{{ end }}{{ ',' if loop.first }}
        {% endfor %}
    from {{ ref('int_industrial__totals') }}
),

with_tow as (
    select
        * {{ without() }} (wastewater_per_tonne_used, wastewater_per_tonne_used_id),
        {{ product(
            'gross_tow', factors=['organics_load_used', 'wastewater_per_tonne_used', 'cod_used', 'cod_per_bod_used'],
            derived=['organics_production'], constant='case when organics_is_measured then 1000 else 1 end'
        ) }}
    from (select *, {{ only_if('wastewater_per_tonne', 'not organics_is_measured') }} from totals) as volumes
),

with_tn as (
    select
        * {{ without() }} (wastewater_per_tonne_used, wastewater_per_tonne_used_id),
        {{ product(
            'gross_tn', factors=['nitrogen_load_used', 'wastewater_per_tonne_used', 'total_nitrogen_used'],
            derived=['nitrogen_production'], constant='case when nitrogen_is_measured then 1000 else 1 end'
        ) }}
    from (select *, {{ only_if('wastewater_per_tonne', 'not nitrogen_is_measured') }} from with_tow) as volumes
),

-- Each industry on each of its pathways. Trade effluent is the industry's own, or a pooled figure for all industries.
shared_out as (
    select
        *,
        nullif(pathway, 'unspecified') as industrial_pathways,
        {{ only_if('share', 'share_id is not null') }},
        {{ derived(
            'share', value_sql='share', unit='fraction', maximum=1,
            reference='the consented flow on this pathway over that of the industry',
            variable_sql="'consents', region, industry, pathway, discharge", split_sql="'consents', region, industry",
            range_sql=default_range('industrial_pathways'),
            when_sql='is_consented'
        ) }} as consented_share,
        {{ derived(
            'trade_effluent', value_sql='1 - least(trade_share, 1)', unit='fraction', maximum=1,
            reference_sql="'the share of TOW that is not trade effluent, from ' || trade_reference",
            variable_sql='region, year, case when own_trade_id is not null then industry end',
            low_sql='1 - least(trade_share_high, 1)', high_sql='1 - least(trade_share_low, 1)',
            when_sql='trade_share_high > 0'
        ) }} as kept_on_site,
        {% for name, part in {'own': '1', 'pooled': 'gross_tow_kg / nullif(all_tow_kg, 0)'}.items() %}
            {{ derived(
                'share_of_trade_effluent', value_sql=part ~ ' / greatest(trade_share, 1)', unit='fraction', maximum=1,
                reference='the part of it that comes from this industry, by TOW and at most all of that',
                variable_sql="region, year, industry, '" ~ name ~ "'",
                when_sql=part ~ ' < greatest(trade_share, 1)'
            ) }} as {{ name }}_part{{ ',' if loop.first }}
        {% endfor %}
    from with_tn
    inner join {{ ref('int_industrial__shares') }} using (inventory, region, year, industry)
)

{% set common_columns %}
    *,
    industry as source,
    '' as part,
    '' as plant,
    1 + cast(organics_is_measured or cod_is_own or wastewater_per_tonne_is_own as int) as tow_tier,
    1 + cast(nitrogen_is_measured or total_nitrogen_is_own or wastewater_per_tonne_is_own as int) as tn_tier,
    {{ product('people', constant='0') }},
    {{ product(
        'tn', load='gross_tn', factors=['share_used'], derived=['kept_on_site', 'consented_share'],
        terms_require=['industrial_pathways']
    ) }}
{% endset %}
select
    {{ common_columns }},
    cast(null as string) as deduction,
    {{ product(
        'tow', load='gross_tow', factors=['share_used'], derived=['consented_share'],
        terms_require=['industrial_pathways']
    ) }}
from shared_out

-- Trade effluent is a term of its own, so that the uncertainty of the net TOW is that of a difference.
{% for name in ['own', 'pooled'] %}
    union all
    select
        {{ common_columns }},
        '{{ name }} trade effluent',
        {{ product(
            'tow', factors=[name ~ '_trade', 'share_used'], derived=['consented_share', name ~ '_part'],
            constant='-1000',
            terms_require=['industrial_pathways']
        ) }}
    from shared_out
    where {{ name }}_trade > 0 and gross_tow_kg > 0
{% endfor %}
