-- The CH4 that is recovered from each pathway that has a load.
with treated as (
    select distinct inventory, region, year, category, method, source, industry, pathway
    from {{ ref('int_wastewater__inputs') }}
    where has_tow and not is_outside
)

select
    treated.*,
    recovery.item as used_for,
    recovery.value as methane_recovery,
    recovery.quantity_id as methane_recovery_id
from treated
inner join ({{ series_of('methane_recovery') }}) as recovery
    on {{ same('treated', 'recovery', 'inventory region year industry pathway') }}
