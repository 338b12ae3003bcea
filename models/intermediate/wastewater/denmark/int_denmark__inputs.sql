-- Each year of the Danish method, with its people, its fitted lines and its factors.
with fits as (
    select * from {{ ref('int_denmark__fits') }}
),

-- Years after the population table take the mean of the scenarios (section 4.1).
people as (
    select
        series.inventory,
        series.region,
        series.year,
        'denmark' as method,
        '5D1' as category,
        series.input_table = 'population_scenarios' as is_scenario,
        case when is_scenario then greatest(count(series.value), 1) else 1 end as scenarios,
        {% for column in ['value', 'low', 'high'] %}
            case
                when is_scenario or not bool_or({{ is_gap('series.notation_key') }})
                    then sum(series.{{ column }}) / scenarios
            end
                as people_{{ column }},
        {% endfor %}
        {{ total_key('series.value') }} as people_key,
        {{ listed('series.reference', '; ') }} as people_reference,
        case when is_scenario then 'derived' else min(series.origin) end as people_origin
    from {{ ref('int_series') }} as series
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('series', 'scopes', 'inventory region') }} and scopes.domestic_method = 'denmark'
    where series.input_table in ('population', 'population_scenarios')
    group by series.inventory, series.region, series.year, series.input_table
),

years as (
    select * from people qualify row_number() over (partition by inventory, region, year order by is_scenario) = 1
),

factors as (
    select
        *,
        case
            when is_scenario then coalesce(projected_industry_mean_first_year, industry_mean_first_year)
            else industry_mean_first_year
        end as mean_from
    from ({{ with_factors(
        'years',
        [
            'bod_per_capita', 'cod_per_bod', 'b0', 'ef_decimals', 'methane_potential',
            'industry_mean_first_year', 'projected_industry_mean_first_year',
            'connected_share', 'ef_n2o_per_person', 'ef_n2o_discharge', 'nitrogen_in_protein', 'non_consumed_protein'
        ]
    ) }}) as resolved
),

industrial_shares as (
    select
        factors.inventory,
        factors.region,
        factors.year,
        avg(case
            when shares.substance = 'N' then null
            when factors.mean_from is null then case when shares.year = factors.year then shares.value end
            when shares.year >= factors.mean_from and shares.origin = 'input' then shares.value
        end) as industrial_influent,
        max(case when shares.substance = 'N' and shares.year = factors.year then shares.value end)
            as industrial_influent_of_n
    from factors
    inner join ({{ series_of('industrial_influent') }}) as shares on {{ same('factors', 'shares', 'inventory region') }}
    group by factors.inventory, factors.region, factors.year
),

load_lines as (
    select * from fits
    where fit = 'influent_loads' and slope is not null
    qualify row_number() over (partition by inventory, region order by item desc) = 1
)

select
    factors.*,
    'works' as source,
    scopes.unconnected,
    industrial_shares.industrial_influent,
    industrial_shares.industrial_influent_of_n,
    load_lines.item as line_substance,
    load_lines.intercept as load_intercept,
    load_lines.slope as load_slope,
    anaerobic.mean as anaerobic_share,
    correction.intercept as correction_intercept,
    correction.slope as correction_slope,
    protein.value as protein,
    protein.quantity_id as protein_id
from factors
inner join {{ ref('int_scopes') }} as scopes on {{ same('factors', 'scopes', 'inventory region') }}
left join industrial_shares on {{ same('factors', 'industrial_shares') }}
left join load_lines on {{ same('factors', 'load_lines', 'inventory region') }}
left join fits as anaerobic
    on {{ same('factors', 'anaerobic', 'inventory region') }} and anaerobic.fit = 'sludge_stabilisation'
left join fits as correction
    on {{ same('factors', 'correction', 'inventory region') }} and correction.fit = 'influent_nitrogen'
left join ({{ series_of('protein') }}) as protein on {{ same('factors', 'protein') }}
