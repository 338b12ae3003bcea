-- Each inventory's category for each sector: the user's, or else the published one.
with given as (
    select inventory, sector, category, false as is_extract from {{ input('sectors') }}
    union all
    select null, sector, category, true from {{ ref('sectors') }}
)

select
    inventory,
    sector,
    max(category) as category
from ({{ per_inventory('given', 'given.sector', extracts=true) }}) as chosen
group by all
