-- Where the user's own rows meet a balance: fuel that counts twice or drops out, and factors that miss their sector.
with beside as (
    select *, sector as source from {{ ref('int_combustion__beside_balance') }}
),

sectors as (
    select sector, category, nfr_code
    from {{ ref('sectors') }}
    inner join (select category, nfr_code from {{ ref('stg_categories') }}) as categories using (category)
),

-- A group of fuels speaks for each fuel in it, and a submission for all.
spoken_for as (
    select distinct own.region, sectors.nfr_code, alike.fuel
    from (select distinct region, sector, fuel, {{ is_imported() }} as is_imported from {{ input('fuel_use') }}) as own
    inner join sectors on own.sector = sectors.sector
    inner join {{ ref('stg_fuels') }} as fuels on own.fuel = fuels.fuel
    cross join {{ ref('stg_fuels') }} as alike
    where
        own.is_imported or own.fuel = alike.fuel
        or (fuels.fuel <> fuels.factor_fuel and fuels.ipcc_group = alike.ipcc_group)
),

dropped as (
    select
        region, year, category,
        {{ listed('fuel') }} as fuels,
        sum(case when units.base_unit = 'TJ' then figures.value * units.to_base * co2.value / 1000 end) as co2_t
    from (
        select region, year, sector, code as fuel, value, unit
        from {{ ref('stg_extract_fates') }}
        where extract = 'eurostat_energy' and is_beaten and is_category_beaten and value > 0
    ) as figures
    inner join sectors using (sector)
    anti join spoken_for using (region, nfr_code, fuel)
    left join (select fuel, value from {{ ref('combustion_ghg_factors') }} where gas = 'CO2') as co2 using (fuel)
    left join {{ ref('units') }} as units on figures.unit = units.unit and units.base_unit = 'TJ'
    where fuel is not null
    group by region, year, category
),

burnt as (
    select distinct inventory, region, category, sector, fuel, layout
    from {{ ref('int_combustion__fuel') }}
    left join {{ ref('int_combustion__balance_files') }} as files using (input_file)
    where is_national and fuel_tj > 0
),

missed as (
    select
        own.inventory, own.region, own.input_file, own.input_row, own.parameter, own.sector, own.fuel, burnt.category,
        {{ listed('burnt.sector') }} as balance_sectors
    from {{ ref('int_own_factors') }} as own
    inner join {{ ref('stg_sectors') }} as named on {{ same('own', 'named', 'inventory sector') }}
    inner join burnt on {{ same('own', 'burnt', 'inventory region fuel') }} and named.category = burnt.category
    anti join burnt as reached on {{ same('own', 'reached', 'inventory region sector fuel') }}
    where burnt.layout is not null
    group by
        own.inventory, own.region, own.input_file, own.input_row, own.parameter, own.sector, own.fuel, burnt.category
)

{{ finding(
    'warning', 'beside_balance',
    'your [fuel] in [source] for [region] in [year] is added to that of [balance_sectors] in [balance_file], which may
    hold it already. If it does, correct the balance and remove your row, or take that much off the balance.',
    'inventory region year category source fuel', cause='[fuel] that may count twice'
) }}
from beside
where not gives_way

union all
{{ finding(
    'note', 'beside_balance',
    '[fuel] in [source] is not filled in for [region] in [year], since [balance_file] has it in [balance_sectors].',
    'inventory region year category source fuel', cause='[fuel] that is not filled in', stake=unknown_stake()
) }}
from beside
where gives_way

union all
{{ finding(
    'warning', 'balance_fuel_dropped',
    "your rows of fuel_use take the place of all of Eurostat's [category] for [region] in [year], and lack its [fuels]
    ([#coalesce(co2_t, 0) / 1000] kt of fossil CO2). Give those fuels too, or NO for each.",
    'region year category', cause='[category]', stake=tonnes_at_stake('co2_t')
) }}
from dropped

union all
{{ finding(
    'warning', 'factor_unused',
    'this [parameter] is for [sector], and the balance of [region] has that [fuel] in [balance_sectors], which it does
    not reach. Name that sector, or give the category [category] in place of a sector.',
    'row inventory region category fuel', cause='[sector] for [balance_sectors]', stake=share_of_scope()
) }}
from missed
