-- Each gas from each fuel and size of plant.
with captured as (
    select
        inventory, region, year, category, sector, fuel, gas,
        sum(co2_captured * share) as captured_t,
        bool_or(has_floor) as has_floor
    from {{ ref('int_combustion__captured') }}
    group by inventory, region, year, category, sector, fuel, gas
),

burnt as (
    select
        inventory, region, year, category, sector, gas, has_floor,
        -- IPCC 2006 vol. 2, Eq. 2.1 and 2.7, and the Guidebook's equation for Tiers 1 and 2. A TJ times a g/GJ is a kg.
        fuel_tj * factor_g_gj / 1000 - coalesce(captured_t, 0) as net_t
    from {{ ref('int_combustion__factors') }}
    left join captured using (inventory, region, year, category, sector, fuel, gas)
    -- Biomass has no fossil CO2, so what is stored of it is a negative emission.
    union all
    select inventory, region, year, category, sector, gas, false, -captured_t
    from captured
    anti join {{ ref('int_combustion__factors') }} as factors using (inventory, region, year, sector, fuel, gas)
)

select
    inventory, region, year, category, gas,
    sector as source,
    'combustion' as stage,
    case when has_floor and net_t < 0 then 0 else net_t end as emissions_t
from burnt
