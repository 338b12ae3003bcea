-- The load on Danish works in each year, and their factors: NERI Technical Note 208, sections 2.3 and 3.1.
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
        case when is_scenario then count(*) else 1 end as scenarios,
        {% for column in ['value', 'low', 'high'] %}
            sum(series.{{ column }}) / scenarios as people_{{ column }},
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
            when is_scenario then coalesce(projected_industry_mean_first_year, industry_mean_first_year) else industry_mean_first_year
        end as mean_from
    from ({{ with_factors(
        'years',
        [
            'bod_per_capita', 'cod_per_bod', 'b0', 'ef_decimals', 'industry_mean_first_year', 'projected_industry_mean_first_year',
            'connected_share', 'ef_n2o_per_person', 'methane_potential', 'ef_n2o_discharge', 'nitrogen_in_protein', 'non_consumed_protein'
        ],
        ['category']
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
        max(case when shares.substance = 'N' and shares.year = factors.year then shares.value end) as industrial_influent_of_n
    from factors
    inner join ({{ series_of('industrial_influent') }}) as shares on {{ same('factors', 'shares', 'inventory region') }}
    group by factors.inventory, factors.region, factors.year
),

load_lines as (
    select * from fits
    where fit = 'influent_loads' and slope is not null
    qualify row_number() over (partition by inventory, region order by item desc) = 1
),

joined as (
    select
        factors.*,
        industrial_shares.industrial_influent,
        industrial_shares.industrial_influent_of_n,
        -- Eq. 5, with the share of industry (Table 7)
        people_value * bod_per_capita * 365 * 1e-6 * (1 + industrial_shares.industrial_influent) as default_tow_t,
        (load_lines.intercept + load_lines.slope * factors.year) / case load_lines.item when 'COD' then cod_per_bod else 1 end
            as influent_loads,
        -- Table 9; in Table 23 each scenario counts as much as the line.
        (scenarios * default_tow_t + greatest(influent_loads, 0 * influent_loads)) / (scenarios + 1) as tow_t,
        -- Eq. 4, with the factor rounded as in Table 5
        round(b0 * anaerobic.mean * power(10, ef_decimals)) / power(10, ef_decimals) / b0 as sludge_stabilisation,
        -- Eq. 10, as a multiple of the factor for households
        correction.intercept + correction.slope * industrial_shares.industrial_influent_of_n as correction_factor,
        correction.slope as influent_nitrogen
    from factors
    left join industrial_shares on {{ same('factors', 'industrial_shares') }}
    left join load_lines on {{ same('factors', 'load_lines', 'inventory region') }}
    left join fits as anaerobic on {{ same('factors', 'anaerobic', 'inventory region') }} and anaerobic.fit = 'sludge_stabilisation'
    left join fits as correction on {{ same('factors', 'correction', 'inventory region') }} and correction.fit = 'influent_nitrogen'
)

select
    *,
    {{ derived(
        'population', 'people_value', 'people', 'people_reference', 'region, year', low='people_low', high='people_high',
        origin='people_origin', is_activity=true, key='people_key'
    ) }} as population,
    {{ derived(
        'tow', 'tow_t', 't BOD',
        "'the mean of population x bod_per_capita x (1 + industrial_influent) and a line fitted to influent_loads'", 'region, year',
        range=default_range('influent_loads'), is_activity=true, key='people_key'
    ) }} as tow,
    {{ derived(
        'mcf', 'sludge_stabilisation', 'fraction', "'the mean anaerobic share in sludge_stabilisation, with b0 x mcf rounded'",
        "'denmark', region", range=default_range('sludge_stabilisation'), maximum='1'
    ) }} as mcf,
    {{ derived(
        'industrial_protein', 'correction_factor', 'ratio', "'a line fitted to influent_nitrogen against industrial_influent'",
        "'denmark', region", range=default_range('influent_nitrogen')
    ) }} as industrial_protein,
    {{ derived(
        'unconnected_share', '1 - connected_share', 'fraction', "'one less connected_share; range: NERI Technical Note 208, Table 22'",
        "'denmark', region", range='(select max(high_ratio) - 1 from ' ~ ref('parameters') ~ " where parameter = 'connected_share')",
        maximum='1'
    ) }} as unconnected_share
from joined
