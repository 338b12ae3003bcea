-- Factors implied by plants' own reports, with the default for what they do not report: Ricardo, sections 4.4 and 4.5.
{% set keys = 'inventory, region, sector, fuel, size_class, gas' %}
with implied as (
    select
        {{ keys }},
        year,
        sum(fuel_tj) as plant_fuel_tj,
        1000 * sum(coalesce(measured_t, default_t)) / sum(fuel_tj) as implied,
        sum(case when measured_t is not null then fuel_tj else 0 end) / sum(fuel_tj) as measured_share,
        count_if(has_reported) as reporting_plants,
        max(scale) as scale
    from {{ ref('int_combustion__plant_emissions') }}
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
    case when fill = 'held' and target_year > year then scale end as held_scale,
    case when fill = 'given' then plant_fuel_tj end as plant_fuel_tj,
    case when fill = 'given' then reporting_plants end as reporting_plants,
    case when fill = 'given' then 'derived' else 'filled' end as origin,
    {{ variable_year() }} as variable_year,
    'plant_emissions over plant_fuel_use, with the default for plants that do not report' || {{ filled_from() }}
        as reference
from ({{ fill_years('spanned', keys, ['implied', 'measured_share']) }}) as filled
where filled_measured_share > 0
