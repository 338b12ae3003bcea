{{ config(materialized='ephemeral') }}
-- CH4 from composting or digestion that is recovered and not subtracted.
-- Waste whose mass is NE or C may generate it, and has a finding of its own.
with generating as (
    select inventory, region, year, route, bool_or(is_gross) as has_gross_factor
    from {{ ref('int_biological__inputs') }}
    where
        gas = 'CH4'
        and coalesce(mass_t * coalesce(ef_biological_gross, 1) > 0, {{ is_gap("coalesce(notation_key, 'NE')") }})
    group by inventory, region, year, route
),

recovered as (
    select *, 'CH4' as gas
    from {{ ref('int_solid_waste__recovered') }}
    left join generating using (inventory, region, year, route)
    where route <> 'landfill' and landfill_gas > 0
)

{{ finding(
    'warning', 'recovery_unused',
    'the factor for [route] is net of recovery, so this is not subtracted. To subtract it, give ef_biological_gross.',
    'row inventory region year gas',
    cause='a net factor for [route]',
    stake=tonnes_at_stake('landfill_gas'),
    left_out='1'
) }}
from recovered
where not has_gross_factor

union all
{{ finding(
    'warning', 'recovery_unused',
    'no waste on the route [route] generates CH4 in [year], so this recovery is not subtracted. Give that waste, or NO
    here.',
    'row inventory region year gas',
    cause='no waste for [route]',
    stake=tonnes_at_stake('landfill_gas'),
    left_out='1'
) }}
from recovered
where has_gross_factor is null
