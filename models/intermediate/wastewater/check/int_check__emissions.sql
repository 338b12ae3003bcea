-- The check method, from population alone. It has no N2O.
select
    inventory, region, year, category, source,
    'CH4' as gas,
    'treatment' as stage,
    -- IPCC Good Practice Guidance 2000, Box 5.1, with BOD in g a day
    population * bod_per_capita * settled_fraction * b0 * anaerobic_fraction * 365 / 1e6 as emissions_t
from {{ ref('int_check__inputs') }}

union all
select inventory, region, year, category, source, 'N2O', 'discharge', null
from {{ ref('int_check__inputs') }}
