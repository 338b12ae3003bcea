-- Captured CO2 that is not subtracted, is more than was made, may be subtracted twice, or has stopped.
{% set sector = 'inventory, region, year, sector' %}
with given as (
    {{ series_of('co2_captured') }}
),

captured as (
    select *, sector as source, co2_captured * share as captured_t from {{ ref('int_combustion__captured') }}
),

-- Where there is a floor, floor_at_zero says this.
excesses as (
    select {{ sector }}, category, source, fuel, sum(captured_t) as captured_t, max(sector_t) as made_t
    from captured
    where not has_floor
    group by {{ sector }}, category, source, fuel
),

neighbours as (
    select
        given.inventory, given.region, given.year, given.sector,
        ' Its category has fuel in ' || {{ listed('burnt.sector') }} || '.' as hint
    from given
    inner join {{ ref('stg_sectors') }} as named on {{ same('given', 'named', 'inventory sector') }}
    inner join {{ ref('int_combustion__fuel') }} as burnt
        on {{ same('given', 'burnt', 'inventory region year') }} and named.category = burnt.category
    where burnt.is_national and burnt.fuel_tj > 0 and burnt.sector <> given.sector
    group by given.inventory, given.region, given.year, given.sector
),

later_years as (
    select
        burning.inventory, burning.region, burning.year, burning.sector, burning.category,
        burning.sector as source,
        'CO2' as gas,
        given.series_id, given.series_key, given.input_file,
        given.value as latest_t
    from (
        select distinct {{ sector }}, category from {{ ref('int_combustion__fuel') }} where is_national and fuel_tj > 0
    ) as burning
    inner join given on {{ same('burning', 'given', 'inventory region sector') }} and given.year < burning.year
    -- A sector's capture may be given in another way than before: for a plant, or for a fuel.
    qualify given.year = max(given.year) over (
        partition by burning.inventory, burning.region, burning.year, burning.sector
    )
)

{{ finding(
    'warning', 'capture_unused',
    '[sector] has no such CO2 in [year], so nothing is subtracted. Check its sector and fuel.[hint]',
    'row inventory region year', cause='[sector]', stake=tonnes_at_stake('value'), left_out='1'
) }}
from given
left join neighbours using ({{ sector }})
where value > 0 and quantity_id not in (select co2_captured_id from captured)

union all
{{ finding(
    'warning', 'capture_above_co2',
    '[#captured_t] t of CO2 are captured from [fuel] in [source] in [year], and burning it gives only [#made_t] t. All
    are subtracted. Check the amount and its unit in co2_captured.',
    'inventory region year category source fuel', cause='[fuel]', stake=tonnes_at_stake('captured_t - made_t')
) }}
from excesses
where {{ exceeds('captured_t', 'made_t') }}

union all
{{ finding(
    'warning', 'capture_plant_unknown',
    'co2_captured names the plant "[plant]", which has no fuel in [source] in [year], so its capture is subtracted in
    full. If it is one of the plants that report their own CO2, spell it as they do.',
    'inventory region year category source', cause='[plant]', stake=tonnes_at_stake('sum(captured_t)')
) }}
from captured
anti join {{ ref('int_combustion__plants') }} as plants using ({{ sector }}, plant)
where plant <> '' and has_measured_plant
group by inventory, region, year, category, source, plant

union all
{{ finding(
    'warning', 'recovery_missing',
    '[@series_key] has no row for [year], so none is deducted. Give a value, or NO.',
    'inventory region year input_file category gas source', cause='[@series_key]', stake=tonnes_at_stake('latest_t')
) }}
from later_years
anti join given using ({{ sector }})
where latest_t > 0
