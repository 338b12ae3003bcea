-- Each row of CH4 that is recovered from a national load, whatever its pathway.
select
    years.inventory, years.region, years.year, years.category, years.method, years.source,
    concat_ws(' ', nullif(given.industry, ''), nullif(given.pathway, ''), nullif(given.item, '')) as part,
    given.value as methane_recovery,
    given.quantity_id as methane_recovery_id
from {{ ref('int_loads__inputs') }} as years
inner join ({{ series_of('methane_recovery') }}) as given
    on {{ same('years', 'given') }} and (given.industry = '') = (years.category = '5D1')
