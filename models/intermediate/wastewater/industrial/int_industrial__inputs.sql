-- Each industry in each year, with its production, its measured loads, its trade effluent and its factors.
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
            when bool_and(filled_by in ('held', 'hold')) and min(from_year) = max(from_year) then min(from_year)
            else year
        end as variable_year
    from ({{ series_of('production') }}) as products
    group by inventory, region, year, industry
),

measured as (
    select inventory, region, year, industry, substance, value, quantity_id, filled_by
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

trade as (
    {{ series_of('trade_effluent') }}
)

select
    factors.*,
    production.production_t,
    production.low as production_low,
    production.high as production_high,
    production.reference as production_reference,
    production.production_key,
    production.is_filled,
    production.variable_year,
    {% for name in ['organics', 'nitrogen'] %}
        {{ name }}.quantity_id is not null as {{ name }}_is_measured,
        {{ name }}.value as {{ name }}_load,
        {{ name }}.quantity_id as {{ name }}_load_id,
    {% endfor %}
    organics.substance,
    {% for name in ['own', 'pooled'] %}
        {{ name }}.value as {{ name }}_trade,
        {{ name }}.quantity_id as {{ name }}_trade_id,
        coalesce({{ name }}.low, {{ name }}.value) as {{ name }}_trade_low,
        coalesce({{ name }}.high, {{ name }}.value) as {{ name }}_trade_high,
    {% endfor %}
    nullif(concat_ws('; ', own.reference, pooled.reference), '') as trade_reference,
    case
        when {{ is_gap('own.notation_key') }} then own.notation_key
        when {{ is_gap('pooled.notation_key') }} then pooled.notation_key
    end as trade_key,
    coalesce(case when production.production_t is not null then production.gap_key end, trade_key) as gap_key,
    coalesce(own.input_file, pooled.input_file) as input_file,
    coalesce(own.input_row, pooled.input_row) as input_row
from ({{ with_factors(
    'industries', ['wastewater_per_tonne', 'cod', 'total_nitrogen', 'cod_per_bod'], ['industry']
) }}) as factors
left join production on {{ same('factors', 'production', 'inventory region year industry') }}
left join measured as organics on {{ same('factors', 'organics', 'inventory region year industry') }}
    and organics.substance <> 'N' and organics.filled_by <> 'missing'
left join measured as nitrogen on {{ same('factors', 'nitrogen', 'inventory region year industry') }}
    and nitrogen.substance = 'N' and nitrogen.filled_by <> 'missing'
left join trade as own on {{ same('factors', 'own', 'inventory region year industry') }}
left join trade as pooled on {{ same('factors', 'pooled') }} and pooled.industry = ''
