-- Factors implied by plants' own reports, with the default for what they do not report: Ricardo, sections 4.4 and 4.5.
{% set keys = 'inventory, region, sector, fuel, size_class, gas' %}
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
    where reported.value is not null
    qualify row_number() over (
        partition by reported.inventory, reported.region, reported.year, reported.plant, reported.gas
        order by reported.register = case when owners.believe = 'prtr' then 'prtr' else 'lcp' end desc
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
),

weighted as (
    select
        *,
        fuel_tj * ef_combustion * 1e-3 as default_t,
        -- By fuel alone, where one of the plant's fuels has no default.
        case when bool_and(coalesce(ef_combustion, 0) > 0) over by_report then fuel_tj * ef_combustion else fuel_tj end as weight
    from ({{ with_factors('wanted_factors', ['ef_combustion'], ['category', 'sector', 'fuel', 'size_class', 'gas'], ['fuel', 'gas']) }})
        as factors
    window by_report as (partition by inventory, region, year, plant, size_class, gas)
),

shared_out as (
    select
        weighted.*,
        reports.reported_t * weight / sum(weight) over (
            partition by weighted.inventory, weighted.region, weighted.year, weighted.plant, weighted.size_class, weighted.gas
        ) as own_t
    from weighted
    left join reports on {{ same('weighted', 'reports', plant ~ ' size_class gas') }}
),

-- Where PM10 is the plant's own, the other particles keep the defaults' ratio to it.
with_particles as (
    select
        *,
        coalesce(
            own_t,
            case when gas in ('TSP', 'PM2.5', 'BC') then default_t * max(
                case when gas = 'PM10' then own_t / nullif(default_t, 0) end
            ) over (partition by inventory, region, year, plant, size_class, fuel) end
        ) as measured_t
    from shared_out
),

implied as (
    select
        {{ keys }},
        year,
        sum(fuel_tj) as plant_fuel_tj,
        1000 * sum(coalesce(measured_t, default_t)) / sum(fuel_tj) as implied,
        sum(case when measured_t is not null then fuel_tj else 0 end) / sum(fuel_tj) as measured_share,
        count(measured_t) as reporting_plants
    from with_particles
    where coalesce(measured_t, default_t) is not null
    group by {{ keys }}, year
),

spanned as (
    select implied.*, scopes.first_year, scopes.last_year
    from implied
    inner join {{ ref('int_scopes') }} as scopes on {{ same('implied', 'scopes', 'inventory region') }}
)

select
    {{ keys }},
    target_year as year,
    filled_implied as implied_g_gj,
    filled_measured_share as measured_share,
    case when fill = 'given' then plant_fuel_tj end as plant_fuel_tj,
    case when fill = 'given' then reporting_plants end as reporting_plants,
    case when fill = 'given' then 'derived' else 'filled' end as origin,
    {{ variable_year() }} as variable_year,
    'plant_emissions over plant_fuel_use, with the default for plants that do not report' || {{ filled_from() }} as reference
from ({{ fill_years('spanned', keys, ['implied', 'measured_share']) }}) as filled
where filled_measured_share > 0
