-- Each population scenario in each year that the Danish method projects.
select works.inventory, works.region, works.year, scenarios.item as scenario, scenarios.value as people
from {{ ref('int_denmark__inputs') }} as works
inner join ({{ series_of('population_scenarios') }}) as scenarios on {{ same('works', 'scenarios') }}
where works.is_scenario and scenarios.value is not null
