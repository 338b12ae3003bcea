-- Every finding, once. A method's finding has the method's name, which limits its scope to the method's categories.
{% set keys = 'severity, check_name, inventory, region, year, category, gas, source, fuel, input_file, input_row' %}
with results as (
    {% for step in ['ledger', 'measurement', 'national'] %}
        {{ 'union all' if not loop.first }}
        select *, cast(null as string) as method from {{ ref('int_' ~ step ~ '_findings') }}
    {% endfor %}
    {% for name, method in registry().items() %}
        {% for model in method.get('findings', []) %}
            union all
            select *, {{ "'" ~ name ~ "'" if method.covers else 'null' }} from {{ ref(model) }}
        {% endfor %}
    {% endfor %}
),

of_results as (
    {{ as_users_read_it('results') }}
),

{% set columns = keys ~ ', input_column, message, gases, cause, stake_basis, stake_size, stake_figure, left_out' %}
found as (
    select {{ columns }}, cast(null as string) as method from {{ ref('int_checks') }}
    union all
    select {{ columns }}, method from of_results where severity = 'error' or {{ is_result('of_results') }}
)

select
    {{ keys }}, input_column, message,
    {{ id_of(keys ~ ', input_column, message') }} as finding_id,
    coalesce(gas, max(gases)) as gases,
    min(cause) as cause,
    min(method) as method,
    {{ id_of("inventory, region, year, category, gas, 'source', source, 'fuel', fuel, 'method', min(found.method)") }}
        as scope_id,
    min(stake_basis) as stake_basis,
    max(abs(stake_size)) as stake_size,
    max(stake_figure) as stake_figure,
    max(left_out) as left_out
from found
anti join (select region as skipped_region, year as skipped_year from {{ ref('int_unsubmitted_years') }}) as skipped
    on region = skipped_region and year = skipped_year and check_name in ('emission_jump', 'recovery_missing')
group by {{ keys }}, input_column, message
