{{ config(materialized='ephemeral') }}
-- Rows of `coverage`, `explanations` and `uncertainties` that cannot be followed.
with stated as (
    select * from {{ input('coverage') }}
),

coded as (
    select category, input_file, input_row from stated
    union all
    select category, input_file, input_row from {{ input('explanations') }}
    union all
    select category, input_file, input_row from {{ input('uncertainties') }} where coalesce(scheme, 'crt') = 'crt'
),

known_codes as (
    select category from {{ ref('category_trees') }} where scheme in ('crt', 'nfr')
    union all
    select category from {{ ref('categories') }}
    union all
    select replace(tree_code, '.', '') from {{ ref('int_reported') }} where counts
)

{{ finding(
    'error', 'unknown_code',
    '"[category]" is not a category of the CRT or the NFR. Give a code such as 5A or 1.A.2.c; dim_category lists them.',
    'row', 'category'
) }}
from coded
where replace(category, '.', '') not in (select category from known_codes)

union all
{{ finding(
    'error', 'range', 'the first year, [first_year], is after the last, [last_year]. Swap them.', 'row', 'first_year'
) }}
from (
    select input_file, input_row, first_year, last_year from stated
    union all
    select input_file, input_row, first_year, last_year from {{ input('uncertainties') }}
) as spans
where first_year > last_year

union all
{{ finding(
    'error', 'range', 'the threshold is [#key_category_threshold]. Give one from 85 % to 95 %.',
    'row', 'key_category_threshold'
) }}
from {{ input('inventories') }}
where
    round({{ as_fraction('key_category_threshold') }}, 9)
    not between {{ threshold('key_least') }} and {{ threshold('key_approach_1') }}

union all
{{ finding(
    'error', 'unknown_code',
    'we estimate [whole] as a whole, so its part [category] cannot have an owner of its own. Name [whole].',
    'row', 'category'
) }}
from stated
inner join (select category as whole, crt_code, except_code from {{ ref('stg_categories') }}) as ours
    on {{ is_below('category', 'crt_code') }}
where not coalesce({{ is_within('category', 'except_code') }}, false)

union all
{{ finding(
    'error', 'duplicate_key',
    'this row and [other_place] give [category] different owners, and neither is the more specific. Make their regions,
    gases or years differ, or fill more keys in the one that should hold.',
    'row', 'taken_from'
) }}
from (
    select later.input_file, later.input_row, later.category, min({{ place('earlier.') }}) as other_place
    from stated as later
    inner join stated as earlier on later.category = earlier.category and later.taken_from <> earlier.taken_from
    where
        coalesce(later.inventory, '') = coalesce(earlier.inventory, '')
        and {{ coverage_keys('later') }} = {{ coverage_keys('earlier') }}
        and coalesce(later.region = earlier.region, true)
        and coalesce(later.gas = earlier.gas, true)
        and coalesce(later.first_year <= earlier.last_year, true)
        and coalesce(earlier.first_year <= later.last_year, true)
        and (
            later.input_file > earlier.input_file
            or (later.input_file = earlier.input_file and later.input_row > earlier.input_row)
        )
    group by later.input_file, later.input_row, later.category
) as conflicts
