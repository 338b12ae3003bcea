select distinct
    inventory, region, year, category, gas, nullif(fuel, '') as fuel, is_ours, range_of,
    100 * activity_range as activity_pct,
    100 * (factor_fall + factor_rise) / 2 as factor_pct,
    activity_correlated, factor_correlated,
    {{ place() }} as reference
from {{ ref('int_stated_ranges') }}
