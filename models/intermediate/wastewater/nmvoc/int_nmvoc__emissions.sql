select
    inventory, region, year, category, source,
    'NMVOC' as gas,
    'treatment' as stage,
    -- EMEP/EEA Guidebook, 5.D, Tier 1, with the volume in m3 and the factor in mg/m3
    wastewater_volumes * ef_nmvoc / 1e9 as emissions_t
from {{ ref('int_nmvoc__inputs') }}
