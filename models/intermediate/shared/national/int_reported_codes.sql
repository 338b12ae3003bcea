-- How each reported code stands to each block of ours: it is the `same`, `within` it, `above` it, or `beside` it in
-- the part that the block leaves out.
with blocks as (
    select own_block as block, tree_code as block_code, except_code as block_except from {{ ref('int_estimates') }}
    union
    select block, block_code, block_except from {{ ref('int_estimates') }}
),

members as (
    select blocks.*, categories.crt_code, categories.ipcc2006_code, categories.category, categories.nfr_code
    from blocks
    inner join {{ ref('stg_categories') }} as categories
        on {{ is_within('categories.crt_code', 'blocks.block_code') }}
    where not coalesce({{ is_within('categories.crt_code', 'blocks.block_except') }}, false)
),

reported as (
    select distinct scheme, code, tree_code, pool <> 'CO2e' as is_pollutant from {{ ref('int_reported') }} where counts
),

related as (
    select
        members.block,
        reported.scheme,
        reported.code,
        reported.is_pollutant,
        -- The 2006 Guidelines have one code for some pairs of ours, such as 4.B for 5B1 and 5B2. Either replaces it.
        case when reported.scheme = 'ipcc2006' then members.ipcc2006_code end as own_scheme_code,
        case
            when {{ is_within('reported.tree_code', 'members.block_except') }} then 3
            when members.block_code = members.crt_code and reported.code = own_scheme_code then 1
            when reported.tree_code = members.block_code then 1
            when {{ is_within('reported.tree_code', 'members.block_code') }} then 2
            when {{ is_within('reported.code', 'own_scheme_code') }} then 2
            when {{ is_below('members.block_code', 'reported.tree_code') }} then 4
            -- For air pollutants, one row of the NFR holds several of our categories.
            when reported.is_pollutant and replace(reported.code, '.', '') = members.nfr_code then 4
        end as closeness
    from members
    cross join reported
)

select
    block, scheme, code, is_pollutant,
    case min(closeness) when 1 then 'same' when 2 then 'within' when 3 then 'beside' else 'above' end as relation
from related
where closeness is not null
group by block, scheme, code, is_pollutant
