select
    inventory, region, year, category, gas,
    sector as source,
    'combustion' as stage,
    -- IPCC 2006 vol. 2, Eq. 2.1, and the Guidebook's equation for Tiers 1 and 2. A TJ times a g/GJ is a kg.
    fuel_tj * factor_g_gj / 1000 as emissions_t
from {{ ref('int_combustion__factors') }}
