{{ term(
    'organics', gas='CH4', stage='treatment', equation='GPG Box 5.1',
    factors=['population', 'bod_per_capita', 'settled_fraction', 'b0', 'anaerobic_fraction'], constant='365 * 1e-6',
    by=['population_group']
) }}
from {{ ref('int_check__inputs') }}

union all
{{ term('nitrogen', gas='N2O', stage='discharge', by=['population_group'], notation_key='NE') }}
from {{ ref('int_check__inputs') }}
