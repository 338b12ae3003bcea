{{ config(materialized='ephemeral') }}
-- Measures that move waste which is not there, or too much of it.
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
