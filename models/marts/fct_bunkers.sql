-- International aviation and navigation, with their intervals by Approach 1.
{% set keys = 'inventory, region, year, category, gas' %}
with terms as (
    select *, {{ id_of(keys ~ ', source, stage') }} as source_id from {{ ref('fct_bunker_terms') }}
),

estimates as (
    select
        {{ keys }},
        sum(emissions_t) as estimate_t,
        sum(co2e_t) as co2e_t,
        {{ total_key() }} as notation_key,
        not bool_or({{ is_gap('notation_key') }}) and count(lacking) = 0 as is_complete
    from terms
    left join {{ ref('int_combustion__lacking') }} using (inventory, region, year, category)
    group by {{ keys }}
),

effects as (
    select {{ keys }}, variable, is_activity, up, down
    from {{ ref('int_effects') }}
    inner join (select distinct {{ keys }}, source_id from terms) as sources using (source_id)
),

intervals as (
    select {{ keys }}, co2e_t, notation_key, is_complete, {{ interval_columns() }}
    from estimates
    left join ({{ in_quadrature('effects', keys) }}) as widths using ({{ keys }})
)

select {{ keys }}, estimate_t as emissions_t, co2e_t, notation_key, is_complete, lower_t, upper_t, uncertainty_pct
from intervals
