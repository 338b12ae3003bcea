-- Our categories, and the rest of the trees. The NFR and the 2006 Guidelines have a row only where they differ
-- from the CRT.
with published as (
    select category, label, parent, crt_code, nfr_code, ipcc2006_code, 'crt' as scheme from {{ ref('stg_categories') }}
    union all
    select category, label, parent, crt_code, nfr_code, ipcc2006_code, scheme
    from {{ ref('category_trees') }}
    anti join {{ ref('stg_categories') }} as ours using (category)
),

-- A code that a Party has added for itself
added as (
    select replace(code, '.', '') as category, min(code) as code
    from {{ ref('int_reported') }}
    where counts
    group by replace(code, '.', '')
)

select *, scheme || ':' || category as category_key from published
union all
select category, code, null, code, null, null, 'crt', 'crt:' || category
from added
anti join published using (category)
