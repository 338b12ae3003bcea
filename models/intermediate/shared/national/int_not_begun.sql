-- The imported years of a reported category whose activity the user gives only for later years. The NO that is filled
-- in there is not the user's word, and must not replace the reported figure, nor its NE, C or IE.
{% set cell = 'inventory, region, year, category' %}
with terms as (
    select {{ cell }}, factor_ids, derived
    from {{ ref('int_terms') }}
    semi join (select * from {{ ref('int_series') }} where reference = {{ not_submitted() }}) as filled
        using (inventory, region, year)
),

factors as (
    select {{ cell }}, is_activity, reference
    from (select {{ cell }}, {{ each_of('factor_ids') }} as quantity_id from terms) as ids
    inner join {{ ref('int_quantities') }} as quantities using (quantity_id)
    union all
    select {{ cell }}, factor.is_activity, factor.reference
    from (select {{ cell }}, {{ each_of('derived') }} as factor from terms) as listed
),

only_filled as (
    select {{ cell }} from factors where is_activity group by {{ cell }}
    having bool_and(reference is not distinct from {{ not_submitted() }})
),

occurring as (
    select * from {{ ref('int_reported') }}
    where counts and (amount_t > 0 or (pool = 'CO2e' and ({{ is_gap('notation_key') }} or notation_key like '%IE%')))
)

select only_filled.*, categories.crt_code
from only_filled
inner join {{ ref('categories') }} as categories on only_filled.category = categories.category
semi join occurring as reported
    on
        {{ same('only_filled', 'reported', 'inventory region year') }}
        and {{ is_within('reported.tree_code', 'categories.crt_code') }}
