select
    inventory, region, year, pool, total_t, without_land_use_t, is_complete, lacking_sectors, lacking, covered_share,
    is_national
from {{ ref('int_national_totals') }}
