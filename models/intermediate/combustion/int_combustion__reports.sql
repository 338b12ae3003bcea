-- Each plant's large and medium fuel, for each pollutant that its region reports,
-- with what the plant reported and the default factor.
{% set plant = 'inventory region year plant' %}
with fuel as (
    {% for size in ['large', 'medium'] %}
        {{ 'union all' if not loop.first }}
        select *, '{{ size }}' as size_class, {{ size }}_tj as fuel_tj
        from {{ ref('int_combustion__plants') }}
        where {{ size }}_tj > 0 and method <> 'tier1'
    {% endfor %}
),

-- A report belongs to the plant's large fuel if it has any.
owners as (
    select inventory, region, year, plant, min(size_class) as size_class, max(believe) as believe from fuel group by all
),

reports as (
    select owners.* {{ without() }} (believe), reported.gas, reported.value as reported_t
    from ({{ series_of('plant_emissions') }}) as reported
    inner join owners on {{ same('reported', 'owners', plant) }}
    semi join {{ ref('gases') }} as gases on reported.gas = gases.gas and gases.kind = 'pollutant'
    -- A report of zero for a plant that burns fuel is taken as no report.
    where reported.value > 0
    qualify row_number() over (
        partition by reported.inventory, reported.region, reported.year, reported.plant, reported.gas
        order by
            reported.register = case when owners.believe = 'prtr' then 'prtr' else 'lcp' end desc, reported.register
    ) = 1
),

gases as (
    select distinct reports.inventory, reports.region, gases.gas
    from reports
    inner join {{ ref('gases') }} as gases
        on reports.gas = gases.gas or (reports.gas = 'PM10' and gases.gas in ('TSP', 'PM2.5', 'BC'))
),

wanted_factors as (
    select fuel.*, gases.gas from fuel inner join gases on {{ same('fuel', 'gases', 'inventory region') }}
)

select
    factors.*,
    reports.reported_t,
    factors.size_class = owners.size_class as has_the_report,
    coalesce(factors.ef_combustion_scale, 1) as scale
from ({{ with_factors(
    'wanted_factors', ['ef_combustion'], ['sector', 'fuel', 'size_class', 'gas'], exact=['fuel', 'gas'], ranges=true
) }}) as factors
inner join owners on {{ same('factors', 'owners', plant) }}
left join reports on {{ same('factors', 'reports', plant ~ ' size_class gas') }}
