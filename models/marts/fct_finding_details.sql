{% set columns = 'severity, check_name, inventory, region, year, category, gas, source, input_file, input_row, input_column, message' %}
with results as (
    {% for step in ['ledger', 'measurement', 'national'] %}
        select * from {{ ref('int_' ~ step ~ '_findings') }}
        union all
    {% endfor %}
    {{ rows_of('findings') }}
),

of_results as (
    {{ as_users_read_it('results') }}
),

found as (
    select {{ columns }} from {{ ref('int_checks') }}
    union
    select {{ columns }} from of_results where severity = 'error' or {{ is_result('of_results') }}
),

matched as (
    select
        found.*,
        accepted.reason,
        accepted.input_row as accepted_row
    from found
    left join {{ input('accepted_findings') }} as accepted
        on
            found.check_name = accepted.check_name
            and found.severity <> 'error'
            {% for key in ['inventory', 'region', 'year', 'category', 'gas', 'source'] %}
                and (accepted.{{ key }} is null or accepted.{{ key }} = found.{{ key }})
            {% endfor %}
)

select {{ columns }}, count(reason) > 0 as is_accepted, min(reason) as accepted_reason
from matched
group by {{ columns }}

union all

select
    'note', 'acceptance_unused', inventory, region, year, category, gas, source, input_file, input_row, null,
    'no finding of the kind ' || check_name || ' matches this row.', false, null
from {{ input('accepted_findings') }}
where input_row not in (select accepted_row from matched where accepted_row is not null)
