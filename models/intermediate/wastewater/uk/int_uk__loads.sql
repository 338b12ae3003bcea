select
    inventory, region, year, category, method, source, industry, pathway, discharge, part, plant,
    false as is_measured,
    true as has_tow,
    false as has_tn,
    0e0 as people,
    -- IPCC Eq. 6.3
    off_grid_households * people_per_household * bod_per_capita * 0.001 * 365 as tow_kg,
    cast(null as double) as tn_kg
from {{ ref('int_uk__inputs') }}
