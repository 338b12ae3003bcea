select inventory, region, year, pool, total_t, without_land_use_t, is_complete, lacking_sectors, lacking, covered_share
from {{ ref('int_national_totals') }}
