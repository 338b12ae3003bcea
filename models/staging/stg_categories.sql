-- Our categories, each with its row of the NFR, the reported code within it that it never replaces, whether its
-- emissions lag its activity, and whether it defers to a reported figure until `coverage` says otherwise.
select
    categories.*,
    coalesce(traits.nfr_code, categories.category) as nfr_code,
    traits.except_code,
    coalesce(traits.lags, false) as lags,
    coalesce(traits.defers, false) as defers,
    -- Its activity may belong to any of its neighbours, as that of uncategorised sites may.
    coalesce(traits.is_unsorted, false) as is_unsorted
from {{ ref('categories') }} as categories
left join {{ ref('category_traits') }} as traits on categories.category = traits.category
