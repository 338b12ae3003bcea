-- What each fuel of each plant emits, by the plant's own reports: Ricardo, sections 4.4 and 4.5.
with defaults as (
    select
        *,
        fuel_tj * ef_combustion / 1000 as default_t,
        -- The same without any measure, since a measure changes no reported figure.
        fuel_tj * ef_combustion / 1000 / nullif(scale, 0) as unmeasured_t
    from {{ ref('int_combustion__reports') }}
),

-- A report is shared by fuel x default factor; or by fuel alone, where one of the plant's fuels has no default.
shared_out as (
    select
        *,
        reported_t * case
            when bool_and(coalesce(unmeasured_t, 0) > 0) over by_report
                then unmeasured_t / sum(unmeasured_t) over by_report
            else fuel_tj / sum(fuel_tj) over by_report
        end as own_t
    from defaults
    window by_report as (partition by inventory, region, year, plant, size_class, gas)
),

-- Where PM10 is the plant's own, the other particles keep the defaults' ratio to it.
with_particles as (
    select
        *,
        coalesce(
            own_t,
            case when gas in ('TSP', 'PM2.5', 'BC') then unmeasured_t * max(
                case when gas = 'PM10' then own_t / nullif(unmeasured_t, 0) end
            ) over (partition by inventory, region, year, plant, size_class, fuel) end
        ) as this_year_t
    from shared_out
)

-- A plant with no report keeps its own factor of the nearest year that has one. Measures act on it from that year on.
select
    plants.inventory, plants.region, plants.year, plants.plant,
    plants.sector, plants.fuel, plants.size_class, plants.gas,
    plants.fuel_tj, plants.scale, plants.default_t,
    plants.this_year_t is not null as has_reported,
    coalesce(
        plants.this_year_t,
        plants.fuel_tj * nearest.this_year_t / nearest.fuel_tj
        * case when plants.year > nearest.year and nearest.scale > 0 then plants.scale / nearest.scale else 1 end
    ) as measured_t
from with_particles as plants
left join with_particles as nearest
    on
        plants.inventory = nearest.inventory and plants.region = nearest.region and plants.plant = nearest.plant
        and plants.fuel = nearest.fuel and plants.gas = nearest.gas
        and plants.this_year_t is null and plants.has_the_report and nearest.this_year_t is not null
qualify row_number() over (
    partition by plants.inventory, plants.region, plants.year, plants.plant, plants.fuel, plants.size_class, plants.gas
    order by abs(plants.year - nearest.year), nearest.year
) = 1
