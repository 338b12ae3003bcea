{% set columns = 'severity, check_name, inventory, region, year, category, gas, source, input_file, input_row' %}
{% set further = 'input_column, message, cause, fuel, gases, method, at_stake_co2e_t, finding_id' %}
with found as (
    select {{ columns }}, {{ further }} from {{ ref('int_finding_stakes') }}
    union all
    select {{ columns }}, {{ further }} from {{ ref('review_findings') }}
),

acceptances as (
    select found.finding_id, accepted.reason, accepted.input_row
    from found
    inner join {{ input('accepted_findings') }} as accepted
        on
            found.check_name = accepted.check_name
            and found.severity <> 'error'
            {% for key in ['inventory', 'region', 'year', 'category', 'gas', 'source'] %}
                and (accepted.{{ key }} is null or accepted.{{ key }} = found.{{ key }})
            {% endfor %}
)

select
    {{ columns }}, input_column, message,
    accepted_reason is not null as is_accepted,
    accepted_reason,
    coalesce(cause, check_name) as cause,
    case
        when input_row is not null then 'row'
        when fuel is not null then 'fuel'
        when source is not null then 'source'
        when category is not null then 'category'
        when input_file is not null then 'file'
        when region is null then 'inventory'
        when method is not null then 'method'
        else 'region'
    end as scope,
    fuel, gases, at_stake_co2e_t
from found
left join (select finding_id, min(reason) as accepted_reason from acceptances group by all) as reasons
    using (finding_id)

union all

select
    'note', 'acceptance_unused', inventory, region, year, category, gas, source, input_file, input_row, null,
    'no finding of the kind ' || check_name || ' matches this row.', false, null, check_name, 'row', null, gas, null
from {{ input('accepted_findings') }}
where input_row not in (select input_row from acceptances where input_row is not null)
