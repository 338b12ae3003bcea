-- The row of `coverage` that holds for each category of ours and each reported one: that of the finest category, then
-- the inventory's own, then the one that fills most keys.
with stated as (
    {{ per_inventory(input('coverage')) }}
),

categories as (
    select inventory, region, year, gas, crt_code as tree_code
    from {{ ref('int_emissions') }}
    inner join {{ ref('categories') }} using (category)
    union
    select inventory, region, year, gas, tree_code from {{ ref('int_reported_lines') }}
)

select
    categories.*,
    stated.taken_from as stated_owner,
    stated.category as stated_code,
    {{ place('stated.') }} as stated_place
from categories
left join {{ ref('int_kept_pollutants') }} as kept
    on {{ same('categories', 'kept', 'inventory region gas tree_code') }}
inner join stated
    on
        {{ applies_to('stated', 'categories') }}
        and {{ is_within('categories.tree_code', 'stated.category') }}
        and categories.year between coalesce(stated.first_year, 0) and coalesce(stated.last_year, 9999)
-- `calculated` does not reach back to the submitted years that our inputs leave out.
anti join {{ ref('int_not_begun') }} as not_begun
    on
        {{ same('categories', 'not_begun', 'inventory region year') }} and stated.taken_from = 'calculated'
        and {{ is_within('categories.tree_code', 'not_begun.crt_code') }}
where kept.is_kept is null or stated.gas is not null or stated.taken_from = 'reported'
qualify row_number() over (
    partition by categories.inventory, categories.region, categories.year, categories.gas, categories.tree_code
    order by length(stated.category) desc, stated.precedence desc, {{ coverage_keys('stated') }} desc, stated_place
) = 1
