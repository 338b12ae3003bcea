-- Cross-checks of the registers, against each other and against the national figures.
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
)

{{ finding(
    'warning', 'registers_exceed_national',
    'the registers have [#large_tj + medium_tj] TJ of [fuel] in [sector] for [year], and the national figure is
    [#national_tj] TJ. Both sizes are scaled down to it.',
    'inventory region year source fuel',
    cause='more fuel than the national figure',
    stake=share_of_scope('(large_tj + medium_tj) / national_tj - 1')
) }}
from registers
where {{ exceeds('large_tj + medium_tj', 'national_tj') }}

union all
{{ finding(
    'note', 'one_register',
    '[region] has one register in [year], so the ratio of large to medium plant is that of [complete_year].',
    'inventory region year', cause='one register', stake=unknown_stake()
) }}
from registers
where complete_year is not null
group by inventory, region, year, complete_year

union all
{{ finding(
    'note', 'fuel_unsplit',
    'large and medium plant burn too little [fuel] in [region] to split it, so it stays at Tier 1.',
    'inventory region fuel', cause='too little fuel in the registers', stake=unknown_stake()
) }}
from registers
where not is_split
group by inventory, region, fuel

union all
{{ finding(
    'warning', 'plant_fuel_not_national',
    'plant [plant] burns [fuel] in [sector] in [year], where fuel_use has none, so it adds no emission. Add the national
    figure.',
    'row inventory region year fuel', cause='plant [plant] in [sector]', stake=unknown_stake(), left_out='1'
) }}
from plants
anti join (select * from {{ ref('int_combustion__fuel') }} where is_national and fuel_tj > 0) as national
    using (inventory, region, year, sector, fuel)
where large_tj + medium_tj > 0

union all
{{ finding(
    'warning', 'plant_fuel_unknown',
    'the [fuel] of plant [plant] in [year] has no number, or a mass and no calorific_value, and is not used.',
    'row inventory region year fuel', cause='plant [plant]', stake=unknown_stake(), left_out='1'
) }}
from {{ ref('int_combustion__fuel') }}
where not is_national and fuel_tj is null and {{ is_gap("coalesce(notation_key, 'NE')") }}

union all
{{ finding(
    'warning', 'plant_two_sectors',
    'plant [plant] is in two sectors in [year], [sector] and [plant_sector]. All its fuel counts in [plant_sector].',
    'row inventory region year', cause='plant [plant] in [sector] and [plant_sector]'
) }}
from entries
where sector <> plant_sector

union all
{{ finding(
    "case when fuel = 'duplicate' then 'note' else 'warning' end", 'lcp_fuel_assumed',
    '"[reported_fuel]" at plant [plant] is taken as [fuel] in [year]. plant_choices can say what it is.',
    'row inventory region year fuel', cause='[reported_fuel] at plant [plant]'
) }}
from entries
where is_assumed and value > 0

union all
{{ finding(
    'warning', 'plant_without_fuel',
    'plant [plant] reports [gas] for [year] and no fuel, so the report is not used. Add its fuel.',
    'row inventory region year gas', cause='plant [plant]', stake=tonnes_at_stake('value'), left_out='1'
) }}
from reports
anti join (select * from plants where large_tj + medium_tj > 0) as burning using ({{ plant }})
where value > 0

union all
{{ finding(
    'warning', 'plant_report_zero',
    'plant [plant] burns fuel in [year] and reports no [gas] at all, which is taken as no report. It keeps its factor of
    the nearest year, or else takes the default.',
    'row inventory region year gas', cause='plant [plant]', stake=unknown_stake(), left_out='1'
) }}
from reports
semi join (select * from plants where large_tj + medium_tj > 0) as burning using ({{ plant }})
where value = 0

union all
{{ finding(
    'note', 'plant_report_unused',
    'greenhouse gases come from fuel, so these reports of [gas] are not used. Those of CO2 with the register ets are,
    and any in measured_emissions.',
    'region gas input_file', cause='reports of a greenhouse gas', stake=unknown_stake()
) }}
from reports
where gas in (select gas from {{ ref('gases') }} where kind <> 'pollutant') and not (gas = 'CO2' and register = 'ets')
group by region, gas, input_file

union all
{{ finding(
    'warning', 'lcp_against_ets',
    'plant [plant] has [#lcp_tj] TJ of [fuel] in the LCP register and [#ets_tj] TJ in the ETS register in [year].
    plant_choices can say which to believe.',
    'row inventory region year fuel',
    cause='plant [plant]',
    stake=share_of_row('(lcp_tj - ets_tj) / greatest(lcp_tj, ets_tj)')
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
    plant_choices can say which to believe.',
    'row inventory region year gas', cause='plant [plant]', stake=tonnes_at_stake('lcp_t - prtr_t')
) }}
from two_reports
where {{ apart('lcp_t', 'prtr_t', threshold('register_difference')) }}
