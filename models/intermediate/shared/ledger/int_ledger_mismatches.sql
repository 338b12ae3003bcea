-- Double entry: the estimates whose terms do not add up to what their equation gives. A right project has none.
{% set keys = 'inventory, region, year, category, gas, source, stage' %}
with entries as (
    select {{ keys }}, emissions_t as equation_t, 0e0 as term_t, 0 as terms
    from ({{ rows_of('emissions', keys ~ ', emissions_t') }}) as equations
    where {{ is_result('equations') }}
    union all
    select {{ keys }}, 0e0, estimated_t, 1
    from {{ ref('int_terms') }}
    where has_equation
),

balances as (
    select
        {{ keys }},
        coalesce(sum(equation_t), 0) as by_equation_t,
        coalesce(sum(term_t), 0) as by_terms_t,
        coalesce(max(abs(term_t)), 0) as largest_t,
        sum(terms) as terms
    from entries
    group by {{ keys }}
)

select {{ keys }}, by_equation_t, by_terms_t
from balances
where abs(by_equation_t - by_terms_t) > 1e-9 * largest_t or terms = 0
