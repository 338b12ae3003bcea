-- The check method, from population alone: IPCC Good Practice Guidance 2000, Box 5.1. It has no N2O.
with people as (
    select
        population.*,
        scopes.domestic_method as method,
        population.population_group as part,
        population.value as population,
        population.quantity_id as population_id
    from (select * {{ without() }} (category) from ({{ series_of('population') }}) as given) as population
    inner join {{ ref('int_scopes') }} as scopes on {{ same('population', 'scopes', 'inventory region') }}
    where scopes.domestic_method = 'check'
),

factors as (
    {{ with_factors(
        "(select *, '5D1' as category, 'overall' as source from people)",
        ['bod_per_capita', 'settled_fraction', 'b0', 'anaerobic_fraction'], ['category']
    ) }}
)

{{ term(
    'organics', 'GPG Box 5.1', 'CH4', 'treatment',
    ['population', 'bod_per_capita', 'settled_fraction', 'b0', 'anaerobic_fraction'], '365 * 1e-6', by='part'
) }}
from factors

union all
{{ term('nitrogen', 'none', 'N2O', 'discharge', key="'NE'", by='part') }}
from factors
