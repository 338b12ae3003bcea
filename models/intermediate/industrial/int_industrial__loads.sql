-- Each industry's organics and nitrogen before trade effluent is taken off: measured, or else from production.
with production as (
    select
        inventory,
        region,
        year,
        industry,
        sum(value) as production_t,
        sum(low) as low,
        sum(high) as high,
        {{ total_key('value') }} as production_key,
        max(case when {{ is_gap('notation_key') }} then notation_key end) as gap_key,
        {{ listed('reference', '; ') }} as reference,
        bool_or(origin = 'filled') as is_filled,
        -- Production is one variable for each region, year and industry; a held value is its source's.
        case
            when bool_and(filled_by in ('held', 'hold')) and min(from_year) = max(from_year) then min(from_year) else year
        end as variable_year
    from ({{ series_of('production') }}) as products
    group by inventory, region, year, industry
),

measured as (
    select inventory, region, year, industry, substance, value, quantity_id
    from ({{ series_of('industrial_loads') }}) as loads
    -- COD is preferred to BOD.
    qualify row_number() over (
        partition by inventory, region, year, industry, substance = 'N' order by value is null, substance desc
    ) = 1
),

industries as (
    select inventory, region, year, industry, scopes.industrial_method as method, '5D2' as category
    from (
        select inventory, region, year, industry, true as is_measured from measured
        union all
        select inventory, region, year, industry, false from production
    ) as given
    inner join {{ ref('int_scopes') }} as scopes using (inventory, region)
    where scopes.industrial_method = 'production' or (scopes.industrial_method = 'organic_load' and is_measured)
    group by all
),

joined as (
    select
        factors.*,
        production.production_t,
        case when production.production_t is not null then production.gap_key end as gap_key,
        {% for name, measure, concentration in [('organics', 'organics', 'cod'), ('nitrogen', 'nitrogen', 'total_nitrogen')] %}
            {{ name }}.quantity_id is not null as {{ name }}_is_measured,
            case when {{ name }}_is_measured then {{ name }}.value else 1 end as {{ name }}_load,
            {{ name }}.quantity_id as {{ name }}_load_id,
            {{ derived(
                'production', 'production_t', 't', 'production.reference', 'factors.region, factors.industry, variable_year',
                low='production.low', high='production.high', origin="case when is_filled then 'filled' else 'input' end",
                is_activity=true, key='production_key', when='not ' ~ name ~ '_is_measured'
            ) }} as {{ name }}_production,
            {{ only_if(concentration, 'not ' ~ name ~ '_is_measured') }},
        {% endfor %}
        {{ only_if('cod_per_bod', "organics.substance = 'BOD'") }}
    from ({{ with_factors('industries', ['wastewater_per_tonne', 'cod', 'total_nitrogen', 'cod_per_bod'], ['category', 'industry']) }})
        as factors
    left join production on {{ same('factors', 'production', 'inventory region year industry') }}
    left join measured as organics on {{ same('factors', 'organics', 'inventory region year industry') }} and organics.substance <> 'N'
    left join measured as nitrogen on {{ same('factors', 'nitrogen', 'inventory region year industry') }} and nitrogen.substance = 'N'
),

{% for name, load, factors in [('organics', 'tow', ['cod_used', 'cod_per_bod_used']), ('nitrogen', 'tn', ['total_nitrogen_used'])] %}
    -- IPCC Eq. {{ '6.6' if loop.first else '6.13' }}, in kg
    with_{{ load }} as (
        select
            * {{ without() }} (wastewater_per_tonne_used, wastewater_per_tonne_used_id),
            {{ product(
                'gross_' ~ load, [name ~ '_load', 'wastewater_per_tonne_used'] + factors,
                'case when ' ~ name ~ '_is_measured then 1000 else 1 end', [name ~ '_production']
            ) }}
        from (
            select *, {{ only_if('wastewater_per_tonne', 'not ' ~ name ~ '_is_measured') }} from {{ 'joined' if loop.first else 'with_tow' }}
        ) as volumes
    ),
{% endfor %}

trade as (
    {{ series_of('trade_effluent') }}
),

-- Trade effluent of one industry, and of all together, as a share of the TOW that it comes from.
shares as (
    select
        with_tn.*,
        sum(gross_tow_value) over (partition by with_tn.inventory, with_tn.region, with_tn.year) as all_tow_kg,
        {% for column in ['value', 'low', 'high'] %}
            case when gross_tow_value > 0 then
                coalesce(1000 * coalesce(own.{{ column }}, own.value) / gross_tow_value, 0)
                + coalesce(1000 * coalesce(pooled.{{ column }}, pooled.value) / all_tow_kg, 0)
            else 0 end as trade_share_{{ column }},
        {% endfor %}
        nullif(concat_ws('; ', own.reference, pooled.reference), '') as trade_reference,
        case when own.year is not null then with_tn.industry end as trade_industry,
        case
            when {{ is_gap('own.notation_key') }} then own.notation_key
            when {{ is_gap('pooled.notation_key') }} then pooled.notation_key
        end as trade_key,
        coalesce(own.input_file, pooled.input_file) as input_file,
        coalesce(own.input_row, pooled.input_row) as input_row
    from with_tn
    left join trade as own on {{ same('with_tn', 'own', 'inventory region year industry') }}
    left join trade as pooled on {{ same('with_tn', 'pooled') }} and pooled.industry = ''
)

select
    * {{ without() }} (organics_production, nitrogen_production, gap_key),
    gross_tow_value as gross_tow_kg,
    gross_tn_value as gross_tn_kg,
    coalesce(gap_key, trade_key) as gap_key,
    {{ derived(
        'trade_effluent', '1 - least(trade_share_value, 1)', 'fraction',
        "'the share of TOW that is not trade effluent, from ' || trade_reference", 'region, year, trade_industry',
        low='1 - least(trade_share_high, 1)', high='1 - least(trade_share_low, 1)', maximum='1', when='trade_share_high > 0'
    ) }} as kept_on_site
from shares
