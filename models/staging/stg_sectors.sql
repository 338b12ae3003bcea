-- The category of each sector in each inventory: the user's, or else the published one.
-- The sector's row in the CRT, row_category, may be finer or wider than that category.
with given as (
    select
        own.inventory, own.sector,
        coalesce(trees.parent, own.category) as category,
        own.category as row_category,
        false as is_extract
    from {{ input('sectors') }} as own
    left join {{ ref('codes') }} as finer on finer.vocabulary = 'subcategory' and own.category = finer.code
    left join {{ ref('category_trees') }} as trees on trees.scheme = 'crt' and finer.code = trees.category
    union all
    select null, sector, category, coalesce(subcategory, category), true from {{ ref('sectors') }}
)

select chosen.inventory, chosen.sector, max(chosen.category) as category, max(trees.crt_code) as crt_code
from ({{ per_inventory('given', 'given.sector', extracts=true) }}) as chosen
left join {{ ref('category_trees') }} as trees on trees.scheme = 'crt' and chosen.row_category = trees.category
group by chosen.inventory, chosen.sector
