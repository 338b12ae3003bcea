-- Approach 1. plumebook uncertainty adds the rows of Approach 2.
{% set keys = 'inventory, region, year, category, gas' %}
with lines as (
    select * from {{ ref('int_national_lines') }}
),

targets as (
    select *, {{ id_of(keys) }} as target_id
    from (
        select line_id, {{ keys }}, amount_t, 1 / weight as scale from lines where is_ours
        union all
        select line_id, inventory, region, year, category, pool, amount_t, 1 from lines where is_ours and pool = 'CO2e'
        union all
        select line_id, inventory, region, year, 'total', pool, amount_t, 1 from lines where is_counted
    ) as levels
),

effects as (
    select target_id, variable, is_activity, up * scale as up, down * scale as down
    from {{ ref('int_line_effects') }}
    inner join targets using (line_id)
),

estimates as (
    select
        {{ keys }},
        target_id,
        sum(amount_t * scale) as estimate_t
    from targets
    group by {{ keys }}, target_id
),

qualities as (
    select {{ keys }}, is_complete, 1e0 as covered_share from {{ ref('int_estimate_owners') }}
    union all
    select inventory, region, year, category, pool, bool_and(is_complete), 1
    from {{ ref('int_estimate_owners') }}
    where pool = 'CO2e'
    group by inventory, region, year, category, pool
    union all
    select inventory, region, year, 'total', pool, is_complete, covered_share from {{ ref('int_national_totals') }}
)

select {{ keys }}, 1 as approach, {{ interval_columns() }}, is_complete, covered_share
from estimates
inner join qualities using ({{ keys }})
left join ({{ in_quadrature('effects', 'target_id') }}) as widths using (target_id)
