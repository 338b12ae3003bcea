-- Every category and greenhouse gas that has a figure or a key, ours or reported. `covers_below` is false for a parent
-- whose figure is only the sum of its children, since it says nothing of a child that is absent.
{% set entry = 'inventory, region, year, gas, tree_code as code' %}
with entries as (
    select {{ entry }}, emissions_t as amount_t, notation_key, true as covers_below
    from {{ ref('int_estimate_owners') }}
    where pool = 'CO2e' and taken_from is not null
    union all
    select {{ entry }}, amount_t, notation_key, true from {{ ref('int_reported_lines') }} where pool = 'CO2e'
    union all
    select {{ entry }}, amount_t, notation_key, coalesce(amount_t, 0) = 0
    from {{ ref('int_reported') }}
    where counts and pool = 'CO2e'
)

select
    inventory, region, year, gas, code,
    bool_or(covers_below) as covers_below,
    bool_and(amount_t is null and coalesce(contains(notation_key, 'NE'), true)) as is_not_estimated
from entries
group by inventory, region, year, gas, code
