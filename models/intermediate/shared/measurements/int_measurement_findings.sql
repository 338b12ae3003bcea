-- Measured emissions that are not used, or that replace nothing.
with measured as (
    select * from {{ ref('int_measured_emissions') }}
),

estimated as (
    select distinct inventory, region, year, category, gas from {{ ref('int_emission_terms') }}
    semi join measured using (inventory, region, year, category, gas)
    where method <> 'measured' and emissions_t > 0
)

{{ finding(
    'warning', 'measurement_unused',
    'another measured figure stands for all that this one does in [year], so this one is not used.',
    'row inventory region year category gas',
    cause='within another measurement',
    stake=tonnes_at_stake('measured_t'),
    left_out='1'
) }}
from measured
where fate = 'within_another'

union all
{{ finding(
    'warning', 'measurement_unused',
    'the estimate of [category] in [year] knows no plant "[plant]", so it cannot take its share out, and this figure is
    not used. Check its spelling, or give its load or fuel.',
    'row inventory region year category gas', cause='plant [plant]', stake=tonnes_at_stake('measured_t'), left_out='1'
) }}
from measured
where fate = 'unknown_plant'

union all
{{ finding(
    'warning', 'measurement_added',
    '[category] has no [coalesce(source, stage)] in [year], so this figure is added to its estimate. If it should
    replace a part, spell that as fct_emissions_by_source does.',
    'row inventory region year category gas', cause='[coalesce(source, stage)]', stake=tonnes_at_stake('measured_t')
) }}
from measured
semi join estimated using (inventory, region, year, category, gas)
where fate = 'adds'
