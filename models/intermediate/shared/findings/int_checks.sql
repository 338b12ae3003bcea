-- What can be said of the inputs before anything is estimated. plumebook check runs this far, and a build stops here
-- at an error.
with checked as (
    {% for step in ['input', 'series', 'factor', 'coverage'] %}
        select * from {{ ref('int_' ~ step ~ '_findings') }}
        union all
    {% endfor %}
    {{ rows_of('checks') }}
    union all
    {{ finding(
        'error', 'unknown_unit',
        '[gas] has no GWP in the set of inventory [inventory]. Give it in CO2e.',
        'row', 'unit'
    ) }}
    from {{ ref('int_reported') }}
    where lacks_gwp
)

{{ as_users_read_it('checked') }}
