-- Each inventory's category for each sector: the user's, or else the published one. A finer code is kept for the exports.
with given as (
    select inventory, sector, category, false as is_extract from {{ input('sectors') }}
    union all
    select null, sector, coalesce(subcategory, category), true from {{ ref('sectors') }}
),

chosen as (
    select inventory, sector, max(category) as code
    from ({{ per_inventory('given', 'given.sector', extracts=true) }}) as prevailing
    group by all
)

select
    chosen.inventory,
    chosen.sector,
    case when finer.code is null then chosen.code else trees.parent end as category,
    trees.crt_code
from chosen
left join {{ ref('codes') }} as finer on finer.vocabulary = 'subcategory' and chosen.code = finer.code
left join {{ ref('category_trees') }} as trees on trees.scheme = 'crt' and chosen.code = trees.category
