-- Whether each reported line counts in the national total, and why. It does unless `coverage` or a block of ours takes
-- its place.
with reported as (
    select
        *,
        {{ id_of("'reported', inventory, region, year, code, gas, name, is_land_use") }} as line_id
    from {{ ref('int_reported_lines') }}
),

inside as (
    select reported.line_id, reported.inventory, reported.region, reported.year, reported.gas, codes.block
    from reported
    inner join {{ ref('int_reported_codes') }} as codes
        on {{ same('reported', 'codes', 'scheme code') }} and (reported.pool <> 'CO2e') = codes.is_pollutant
    anti join {{ ref('int_kept_pollutants') }} as kept
        on {{ same('reported', 'kept', 'inventory region gas tree_code') }}
    where codes.relation in ('same', 'within')
),

estimates as (
    select * from {{ ref('int_estimate_owners') }} where taken_from is not null
),

-- Our estimates of a line's own category, and of a wider block around it
claims as (
    select line_id, category, taken_from as owner, reason, true as is_own
    from inside
    inner join (select * {{ without() }} (block), own_block as block from estimates) as own
        using (inventory, region, year, gas, block)
    union all
    select line_id, category, block_owner, block_reason, false
    from inside
    inner join estimates using (inventory, region, year, gas, block)
    where block <> own_block
),

claimed as (
    select line_id, owner, reason as claim_reason, case when is_own then category end as estimated_category
    from claims
    qualify row_number() over (partition by line_id order by is_own desc, owner, category) = 1
)

select
    reported.*,
    estimated_category,
    stated_code,
    stated_place,
    coalesce(stated_owner, owner, 'reported') as taken_from,
    case when stated_owner is not null then 'stated' else coalesce(claim_reason, 'only_reported') end as reason
from reported
left join claimed using (line_id)
left join {{ ref('int_stated_owners') }} using (inventory, region, year, gas, tree_code)
