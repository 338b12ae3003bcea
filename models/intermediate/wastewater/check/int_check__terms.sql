{{ term(
    'organics', 'GPG Box 5.1', 'CH4', 'treatment',
    ['population', 'bod_per_capita', 'settled_fraction', 'b0', 'anaerobic_fraction'], '365 * 1e-6', by='population_group'
) }}
from {{ ref('int_check__inputs') }}

union all
{{ term('nitrogen', 'none', 'N2O', 'discharge', key="'NE'", by='population_group') }}
from {{ ref('int_check__inputs') }}
