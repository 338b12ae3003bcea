-- Fuels that take a default, although the user has a factor for the group of fuels that they belong to.
with group_fuels as (
    select
        listed.fuel as group_fuel,
        listed.ipcc_group,
        -- In the CRT, biomass and peat stand for their groups. They are fuels in their own right too.
        listed.fuel in (select fuel from {{ ref('carbon_contents') }}) as is_also_fuel
    from {{ ref('crt_fuel_rows') }} as listed
    where listed.for_code is null
),

own as (
    select factors.*, group_fuels.*
    from {{ ref('int_own_factors') }} as factors
    inner join group_fuels on factors.fuel = group_fuels.group_fuel
    where factors.parameter = 'ef_combustion'
),

lost as (
    select
        burnt.inventory, burnt.region, burnt.year, burnt.category, burnt.sector, burnt.fuel, burnt.gas,
        own.group_fuel, own.is_also_fuel
    from {{ ref('int_combustion__factors') }} as burnt
    inner join {{ ref('stg_fuels') }} as fuels on burnt.fuel = fuels.fuel
    inner join own
        on
            {{ same('burnt', 'own', 'inventory region gas') }} and fuels.ipcc_group = own.ipcc_group
            and {{ reaches('own', 'burnt', ['category', 'sector', 'size_class']) }}
    where
        burnt.fuel_tj > 0 and not burnt.ef_combustion_is_own and not burnt.is_implied and burnt.fuel <> own.group_fuel
        and (own.sector <> '' or not own.is_also_fuel)
)

{{ finding(
    'warning', 'factor_lost',
    '[fuel] in [source] takes the default for [gases] in [year], and not your factor for [group_fuel]. To keep yours,
    give it for [fuel] in factors.',
    'inventory region year category source fuel gases', cause='[fuel] in place of [group_fuel]'
) }}
from (
    select inventory, region, year, category, sector as source, fuel, group_fuel, {{ listed('gas') }} as gases
    from lost
    anti join (
        select inventory, region, year, sector, fuel as group_fuel, true as is_also_fuel
        from {{ ref('int_combustion__fuel') }}
        where is_national and fuel_tj > 0
    ) as still_burnt using (inventory, region, year, sector, group_fuel, is_also_fuel)
    group by inventory, region, year, category, sector, fuel, group_fuel
) as by_fuel
