{% set cell = 'inventory, region, year, category, gas' %}
with sides as (
    select
        {{ cell }}, pool, tree_code as code, taken_from, reason, true as is_ours, piece, parent_code, stated_place,
        emissions_t as mass_t, co2e_t, notation_key
    from {{ ref('int_estimate_owners') }}
    where taken_from is not null
    union all
    select
        inventory, region, year, coalesce(estimated_category, replace(tree_code, '.', '')), gas,
        pool, tree_code, taken_from, reason, false, null, null, stated_place,
        amount_t / weight, case when pool = 'CO2e' then amount_t end, notation_key
    from {{ ref('int_reported_owners') }}
),

-- Where we estimate a category, our row has the answer for the reported rows in it too.
summed as (
    select
        {{ cell }}, pool,
        {% for column in ['code', 'taken_from', 'reason', 'stated_place'] %}
            coalesce(max(case when is_ours then {{ column }} end), max({{ column }})) as {{ column }},
        {% endfor %}
        max(piece) as piece,
        max(parent_code) as parent_code,
        {% for side, condition in [('calculated', 'is_ours'), ('reported', 'not is_ours')] %}
            sum(case when {{ condition }} then mass_t end) as {{ side }}_t,
            sum(case when {{ condition }} then co2e_t end) as {{ side }}_co2e_t,
            {{ notation_keys('case when ' ~ condition ~ ' then notation_key end') }} as {{ side }}_keys
            {{- ',' if loop.first }}
        {% endfor %}
    from sides
    group by {{ cell }}, pool
)

select
    {{ cell }}, taken_from, reason, calculated_t, reported_t, calculated_co2e_t, reported_co2e_t,
    case when calculated_t is null then calculated_keys end as calculated_key,
    case when coalesce(reported_t, reported_co2e_t) is null then reported_keys end as reported_key,
    case reason when 'stated' then stated_place when 'piece' then piece when 'parent' then parent_code end as detail,
    meaning as reason_text,
    pool,
    code
from summed
inner join {{ ref('coverage_reasons') }} using (reason)
