{{ config(materialized='ephemeral') }}
-- Measures that move waste which is not there, or too much of it; and totals beside their parts.
with flows as (
    select * from {{ ref('int_solid_waste__flows') }}
),

measures as (
    select * from {{ ref('stg_measures') }} where input_table = 'waste'
)

{{ finding('error', 'measure', 'no waste is on "[move_from]" under these keys. Check them.', 'row', 'move_from') }}
from measures
anti join (
    select distinct inventory, region, route, site, waste from flows
    union
    select distinct inventory, region, route, site, 'municipal' from flows
) as present
    on
        measures.inventory = present.inventory and measures.move_from in (present.route, present.site)
        and {{ reaches('measures', 'present', ['region', 'route', 'waste', 'site']) }}

union all
{{ finding(
    'error', 'measure_negative',
    'the measures move more than all of [waste] from [route], or less than none. Move from 0 to 100 % in all.',
    'inventory region'
) }}
from flows
where moved_share < -1e-9
group by inventory, region, route, waste

union all
{{ finding(
    'error', 'total_beside_parts',
    'this row is the sum of the [part_count] others on [route] ([#total_t] t in [year]), so the waste would count twice.
    Remove it, or give only what they leave over.',
    'row region year', 'waste', cause='the sum of other rows'
) }}
from (
    select
        *,
        bool_and(part_count > 1 and abs(total_t - parts_t) <= {{ threshold('stated_total') }} * total_t)
            over (partition by inventory, series_key) as is_always_the_sum
    from {{ ref('int_solid_waste__totals') }}
    where filled_by = 'given'
) as totals
where is_always_the_sum
