{{ config(materialized='ephemeral') }}
-- The imported years of a reported category whose fuel the user gives only for later years. The NO that is filled in
-- there is not the user's word, and must not replace the reported figure.
with filled as (
    select inventory, region, year, category
    from {{ ref('int_combustion__national_fuel') }}
    group by inventory, region, year, category
    having bool_and(filled_by = 'held' and from_year = year and coalesce(notation_key, '') = 'NO')
)

select filled.*, 'every fuel' as lacking
from filled
inner join {{ ref('categories') }} as categories on filled.category = categories.category
semi join {{ ref('int_reported') }} as reported
    on
        {{ same('filled', 'reported', 'inventory region year') }} and reported.counts and reported.amount_t > 0
        and {{ is_within('reported.tree_code', 'categories.crt_code') }}
