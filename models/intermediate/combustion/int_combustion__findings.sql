-- Checks of the factors, and of fuel and CO2 that may be counted twice or not at all.
with particles as (
    select
        inventory, region, year, category, sector as source, fuel, size_class,
        {% for gas in ['BC', 'PM2.5', 'PM10', 'TSP'] %}
            max(case when gas = '{{ gas }}' then factor_g_gj end)
                as {{ gas | lower | replace('.', '') }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_combustion__factors') }}
    where gas in ('BC', 'PM2.5', 'PM10', 'TSP')
    group by inventory, region, year, category, sector, fuel, size_class
),

placed as (
    select inventory, region, year, category, sector, fuel, input_file, crt_code as code
    from {{ ref('int_combustion__fuel') }}
    inner join (select inventory, sector, crt_code from {{ ref('stg_sectors') }}) as sectors using (inventory, sector)
    where is_national and fuel_tj > 0
),

-- The most that can count twice is the smaller of our CO2 from these fuels and the CO2 reported in 2C1.
steel_fuels as (
    select
        inventory, region, fuel,
        least(sum(co2_t) over (partition by inventory, region, year), reported_t) as twice_t
    from {{ ref('int_combustion__fuel') }}
    inner join (
        select inventory, region, year, sum(amount_t) as reported_t
        from {{ ref('int_reported') }}
        where code || '.' like '2.C.1.%' and gas = 'CO2' and amount_t > 0
        group by all
    ) as reported using (inventory, region, year)
    left join (
        select inventory, region, year, source as sector, fuel, sum(emissions_t) as co2_t
        from {{ ref('int_emissions_by_source') }}
        where gas = 'CO2'
        group by all
    ) as ours using (inventory, region, year, sector, fuel)
    where
        is_national and fuel_tj > 0
        and (fuel in ('blast_furnace_gas', 'oxygen_steel_furnace_gas') or fuel = 'coke' and category = '1A2a')
)

{{ finding(
    'warning', 'implied_factor',
    'reports imply [#implied_g_gj] g/GJ of [gas] for [size_class] [fuel] in [sector] in [year], far outside the range of
    the default, [#ef_combustion_low] to [#ef_combustion_high].',
    'inventory region year category gas source fuel', cause='[size_class] plant'
) }}
from (select *, sector as source from {{ ref('int_combustion__factors') }}) as factors
where
    implied_origin = 'derived'
    and (
        {{ exceeds('implied_g_gj', threshold('implied_factor') ~ ' * ef_combustion_high') }}
        or {{ exceeds('ef_combustion_low', threshold('implied_factor') ~ ' * implied_g_gj') }}
    )
-- A factor that a plant keeps for years without a report is queried once.
qualify year = min(year) over (partition by inventory, region, sector, fuel, size_class, gas, round(implied_g_gj, 6))

union all
{{ finding(
    'warning', 'particle_order',
    'for [size_class] [fuel] in [source] the factors break BC <= PM2.5 <= PM10 <= TSP in [count(*)] years. Give all four
    together.',
    'inventory region category source fuel', cause='[size_class] plant', stake=unknown_stake()
) }}
from particles
where {{ exceeds('bc', 'pm25') }} or {{ exceeds('pm25', 'pm10') }} or {{ exceeds('pm10', 'tsp') }}
group by inventory, region, category, source, fuel, size_class

union all
{{ finding(
    'note', 'fuel_stand_in',
    '[fuel] is a group of fuels, and takes the factors of [factor_fuel].',
    'inventory region fuel', cause='the factors of [factor_fuel]'
) }}
from {{ ref('int_combustion__fuel') }}
inner join {{ ref('stg_fuels') }} as fuels using (fuel)
where fuel <> factor_fuel and fuel_tj > 0
group by inventory, region, fuel, factor_fuel

union all
{{ finding(
    'warning', 'unknown_unit',
    '[gas] in [reference] has the unit "[given_unit]", which is not known, and is not used.',
    cause='[gas] in [reference]'
) }}
from {{ ref('stg_guidebook_factors') }}
where scale is null

union all
{{ finding(
    'warning', 'overlap_with_2c1',
    '[region] reports CO2 in 2C1, where many Parties count coke and the gases of steelworks. Ours are in 1A too:
    [burnt]. Where 2C1 holds them, give them IE, sector by sector, in fuel_use.',
    'inventory region category', cause='CO2 reported in 2C1', stake=tonnes_at_stake('co2_t')
) }}
from (
    select inventory, region, '2C1' as category, {{ listed('fuel') }} as burnt, max(twice_t) as co2_t
    from steel_fuels
    group by inventory, region
) as both_ways

union all
{{ finding(
    'warning', 'group_beside_fuels',
    '[fuel] in [sector] stands beside single fuels of that group, and is added to them. If it is their total, remove
    it.',
    'inventory region input_file source fuel', cause='a group of fuels in [source]'
) }}
from (
    select
        *,
        sector as source,
        count(case when fuel = factor_fuel then 1 end) over (partition by inventory, region, year, sector, ipcc_group)
            as singles
    from {{ ref('int_combustion__fuel') }}
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
    where is_national and fuel_tj > 0
) as grouped
where fuel <> factor_fuel and singles > 0
group by inventory, region, input_file, sector, source, fuel

union all
{{ finding(
    'warning', 'fuel_missing',
    'fuel_use has some fuels of [category] in [region] in [span], and lacks [lacking], which the submission has. So our
    estimate is incomplete. Give each of them a figure, or NO.',
    'inventory region category', cause='[lacking]', stake=unknown_stake()
) }}
from (
    select inventory, region, category, lacking, {{ years_spanned() }} as span
    from {{ ref('int_combustion__lacking') }}
    group by inventory, region, category, lacking
) as lacks

union all
{{ finding(
    'warning', 'sector_beside_parts',
    '[source] has [fuel], and so have its parts ([parts]), and all are added up. If it is their total, remove it.',
    'inventory region input_file category source fuel', cause='[source] beside its parts'
) }}
from (
    select
        wholes.inventory, wholes.region, wholes.input_file, wholes.category, wholes.fuel,
        wholes.sector as source,
        {{ listed('parts.sector') }} as parts
    from placed as wholes
    inner join placed as parts
        on {{ same('wholes', 'parts', 'inventory region year fuel') }} and {{ is_below('parts.code', 'wholes.code') }}
    -- The reader of a balance takes the parts out of their total.
    where wholes.input_file not in (select input_file from {{ ref('int_combustion__balance_files') }})
    group by wholes.inventory, wholes.region, wholes.input_file, wholes.category, wholes.fuel, wholes.sector
) as undivided

union all
{{ finding(
    'warning', 'non_energy_product',
    '[fuel] in [source] is counted as burnt. The IPCC takes all of it as non-energy use, which is in 2D ([reference]).
    Unless it really is burnt, move it to non-energy use: that row of a balance, or the flow non_energy of
    fuel_supply.',
    'inventory region input_file category source fuel', cause='[fuel]'
) }}
from (select *, sector as source from {{ ref('int_combustion__fuel') }}) as burnt
inner join {{ ref('non_energy_products') }} as products using (fuel)
-- Eurostat has set non-energy use apart already.
anti join (select distinct input_file from {{ ref('stg_extracts') }}) as downloads using (input_file)
where is_national and fuel_tj > 0
group by inventory, region, input_file, category, source, fuel, reference

union all
{{ finding(
    'warning', 'row_unused',
    '[category] is a memo item, for which coverage has no say: our figure replaces a reported one. Remove this row. To
    show a reported figure for bunkers, take their rows out of fuel_use and carried_emissions.',
    'row', cause='a memo item', stake=unknown_stake()
) }}
from {{ input('coverage') }}
where {{ is_within('category', "'1.D'") }}
