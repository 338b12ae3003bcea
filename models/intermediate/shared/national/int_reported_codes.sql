-- How each reported code stands to each of our categories: `within` it, `above` it, or `beside` it in one source's span.
with ours as (
    select category, '' as source, 'crt' as scheme, crt_code as code, except_code from {{ ref('stg_categories') }}
    union all
    select category, '', 'ipcc2006', ipcc2006_code, null from {{ ref('stg_categories') }}
    union all
    select category, source, scheme, code, except_code from {{ ref('category_spans') }}
)

select
    ours.category,
    ours.source,
    reported.scheme,
    reported.code,
    reported.code = ours.code as is_same,
    case
        when reported.code || '.' like ours.except_code || '.%' then 'beside'
        when reported.code || '.' like ours.code || '.%' then 'within'
        else 'above'
    end as relation,
    false as is_nfr
from (select distinct scheme, code from {{ ref('int_reported') }} where counts) as reported
inner join ours
    on
        reported.scheme = ours.scheme
        and (reported.code || '.' like ours.code || '.%' or (ours.code like reported.code || '.%' and ours.source = ''))

-- For air pollutants, one row of the NFR holds several of our categories.
union all
select parts.category, '', 'crt', wholes.crt_code, false, 'above', true
from {{ ref('stg_categories') }} as parts
inner join {{ ref('stg_categories') }} as wholes on parts.nfr_code = wholes.category and parts.category <> wholes.category
