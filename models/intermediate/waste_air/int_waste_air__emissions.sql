-- Air pollutants of waste, by the EMEP/EEA Guidebook: activity times a factor. Burning is in int_burning__emissions.

-- 5A, 5B1 and 5B2, from the mass of waste. A tonne times a g/kg is a kg.
select
    inventory, region, year, category, source, gas, stage,
    mass_t * case route when 'landfill' then ef_landfill else ef_biological end / 1000 as emissions_t
from {{ ref('int_waste_air__mass_inputs') }}

-- 5A, from the CH4 that escapes
union all
select inventory, region, year, category, source, gas, 'disposal', methane_t * ef_landfill_gas / 1000
from {{ ref('int_waste_air__gas_inputs') }}

-- 5B2, from the nitrogen in the feedstock. The factor gives NH3-N.
union all
select inventory, region, year, category, source, 'NH3', 'treatment', feedstock_nitrogen * ef_feedstock * 17 / 14
from {{ ref('int_waste_air__feedstock_inputs') }}

-- 5C1bv, with the factor in g for each body
union all
select inventory, region, year, category, source, gas, 'combustion', cremations * ef_cremation / 1e6
from {{ ref('int_waste_air__cremation_inputs') }}

-- 5D1, with the factor in g for each person
union all
select inventory, region, year, category, source, 'NH3', 'treatment', population * share * ef_latrine / 1e6
from {{ ref('int_waste_air__latrine_inputs') }}
