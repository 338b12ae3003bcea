-- Cross-checks between the registers, the national figures and the Guidebook.
{% set plant = 'inventory, region, year, plant' %}
with entries as (
    select * from {{ ref('int_combustion__entries') }}
),

plants as (
    select * from {{ ref('int_combustion__plants') }}
),

registers as (
    select *, sector as source from {{ ref('int_combustion__registers') }}
),

reports as (
    {{ series_of('plant_emissions') }}
),

two_reports as (
    select
        {{ plant }},
        gas,
        min(input_file) as input_file,
        min(input_row) as input_row,
        max(case when register = 'lcp' then value end) as lcp_t,
        max(case when register = 'prtr' then value end) as prtr_t
    from reports
    anti join (select * from plants where believe in ('lcp', 'prtr')) as settled using ({{ plant }})
    group by {{ plant }}, gas
),

particles as (
    select
        inventory, region, year, category, sector as source, fuel, size_class,
        {% for gas in ['BC', 'PM2.5', 'PM10', 'TSP'] %}
            max(case when gas = '{{ gas }}' then factor_g_gj end) as {{ gas | lower | replace('.', '') }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_combustion__factors') }}
    where gas in ('BC', 'PM2.5', 'PM10', 'TSP')
    group by inventory, region, year, category, sector, fuel, size_class
)

{{ finding(
    'warning', 'registers_exceed_national',
    'the registers have [#large_tj + medium_tj] TJ of [fuel] in [sector] for [year], and the national figure is
    [#national_tj] TJ. Both sizes are scaled down to it.', 'inventory region year source'
) }}
from registers
where {{ exceeds('large_tj + medium_tj', 'national_tj') }}

union all
{{ finding(
    'note', 'one_register', '[region] has one register in [year], so the ratio of large to medium plant is that of [complete_year].',
    'inventory region year'
) }}
from registers
where complete_year is not null
group by inventory, region, year, complete_year

union all
{{ finding(
    'note', 'fuel_unsplit', 'large and medium plant burn too little [fuel] in [region] to split it, so it stays at Tier 1.', 'inventory region'
) }}
from registers
where not is_split
group by inventory, region, fuel

union all
{{ finding(
    'warning', 'plant_fuel_not_national',
    'plant [plant] burns [fuel] in [sector] in [year], where fuel_use has none, so it adds no emission. Add the national figure.',
    'row inventory region year'
) }}
from plants
anti join (select * from {{ ref('int_combustion__fuel') }} where is_national and fuel_tj > 0) as national
    using (inventory, region, year, sector, fuel)
where large_tj + medium_tj > 0

union all
{{ finding(
    'warning', 'plant_fuel_unknown', 'the [fuel] of plant [plant] in [year] has no number, or a mass and no calorific_value, and is not used.',
    'row inventory region year'
) }}
from {{ ref('int_combustion__fuel') }}
where not is_national and fuel_tj is null and {{ is_gap("coalesce(notation_key, 'NE')") }}

union all
{{ finding(
    'warning', 'plant_two_sectors', 'plant [plant] is in two sectors in [year], [sector] and [plant_sector]. All its fuel counts in [plant_sector].',
    'row inventory region year'
) }}
from entries
where sector <> plant_sector

union all
{{ finding(
    "case when fuel = 'duplicate' then 'note' else 'warning' end", 'lcp_fuel_assumed',
    '"[reported_fuel]" at plant [plant] is taken as [fuel] in [year]. plant_choices can say what it is.', 'row inventory region year'
) }}
from entries
where is_assumed and value > 0

union all
{{ finding(
    'warning', 'plant_without_fuel', 'plant [plant] reports [gas] for [year] and no fuel, so the report is not used. Add its fuel.',
    'row inventory region year gas'
) }}
from reports
anti join (select * from plants where large_tj + medium_tj > 0) as burning using ({{ plant }})
where value > 0

union all
{{ finding(
    'warning', 'plant_report_zero',
    'plant [plant] burns fuel in [year] and reports no [gas] at all, which is taken as no report. It keeps its factor of the
    nearest year, or else takes the default.', 'row inventory region year gas'
) }}
from reports
semi join (select * from plants where large_tj + medium_tj > 0) as burning using ({{ plant }})
where value = 0

union all
{{ finding(
    'note', 'plant_report_unused',
    'greenhouse gases come from fuel, so these reports of [gas] are not used. Those of CO2 with the register ets are, and any
    in measured_emissions.', 'region gas input_file'
) }}
from reports
where gas in (select gas from {{ ref('gases') }} where kind <> 'pollutant') and not (gas = 'CO2' and register = 'ets')
group by region, gas, input_file

union all
{{ finding(
    'warning', 'lcp_against_ets',
    'plant [plant] has [#lcp_tj] TJ of [fuel] in the LCP register and [#ets_tj] TJ in the ETS register in [year].
    plant_choices can say which to believe.', 'row inventory region year'
) }}
from plants
where
    believe is null
    and (
        {{ exceeds('lcp_tj', threshold('lcp_above_ets') ~ ' * ets_tj') }}
        or {{ exceeds('ets_tj', threshold('ets_above_lcp') ~ ' * nullif(lcp_tj, 0)') }}
    )

union all
{{ finding(
    'warning', 'lcp_against_prtr',
    'plant [plant] reports [#lcp_t] t of [gas] to the LCP register and [#prtr_t] t to the pollutant register in [year].
    plant_choices can say which to believe.', 'row inventory region year gas'
) }}
from two_reports
where {{ apart('lcp_t', 'prtr_t', threshold('register_difference')) }}

union all
{{ finding(
    'warning', 'implied_factor',
    'reports imply [#implied_g_gj] g/GJ of [gas] for [size_class] [fuel] in [sector] in [year], far outside the range of
    the default, [#ef_combustion_low] to [#ef_combustion_high].', 'inventory region year category gas source'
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
    'for [size_class] [fuel] in [source] the factors break BC <= PM2.5 <= PM10 <= TSP in [count(*)] years. Give all four together.',
    'inventory region category source'
) }}
from particles
where {{ exceeds('bc', 'pm25') }} or {{ exceeds('pm25', 'pm10') }} or {{ exceeds('pm10', 'tsp') }}
group by inventory, region, category, source, fuel, size_class

union all
{{ finding('note', 'fuel_stand_in', '[fuel] is a group of fuels, and takes the factors of [factor_fuel].', 'inventory region') }}
from {{ ref('int_combustion__fuel') }}
inner join {{ ref('stg_fuels') }} as fuels using (fuel)
where fuel <> factor_fuel and fuel_tj > 0
group by inventory, region, fuel, factor_fuel

union all
{{ finding('warning', 'unknown_unit', '[gas] in [reference] has the unit "[given_unit]", which is not known, and is not used.') }}
from {{ ref('stg_guidebook_factors') }}
where scale is null

union all
{{ finding(
    'warning', 'capture_unused', '[sector] has no such CO2 in [year], so nothing is subtracted. Check its sector and fuel.',
    'row inventory region year'
) }}
from ({{ series_of('co2_captured') }}) as given
where value > 0 and quantity_id not in (select co2_captured_id from {{ ref('int_combustion__captured') }})

union all
{{ finding(
    'warning', 'overlap_with_2c1',
    '[region] reports CO2 in 2C1, where many Parties count coke and the gases of steelworks. Ours are in 1A too: [burnt]. Where
    2C1 holds them, give them IE, sector by sector, in fuel_use.', 'inventory region category'
) }}
from (
    select inventory, region, '2C1' as category, {{ listed('fuel') }} as burnt
    from {{ ref('int_combustion__fuel') }}
    semi join (select * from {{ ref('int_reported') }} where code || '.' like '2.C.1.%' and gas = 'CO2' and amount_t > 0) as reported
        using (inventory, region, year)
    where is_national and fuel_tj > 0 and (fuel in ('blast_furnace_gas', 'oxygen_steel_furnace_gas') or fuel = 'coke' and category = '1A2a')
    group by inventory, region
) as both_ways

union all
{{ finding(
    'warning', 'group_beside_fuels', '[fuel] in [sector] stands beside single fuels of that group, and is added to them. If it is their total, remove it.',
    'inventory region input_file'
) }}
from (
    select *, count(case when fuel = factor_fuel then 1 end) over (partition by inventory, region, year, sector, ipcc_group) as singles
    from {{ ref('int_combustion__fuel') }}
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
    where is_national and fuel_tj > 0
) as grouped
where fuel <> factor_fuel and singles > 0
group by inventory, region, input_file, sector, fuel
