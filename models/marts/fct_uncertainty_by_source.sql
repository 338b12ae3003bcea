{% set keys = 'inventory, region, year, category, gas, source, stage' %}
with terms as (
    select * from {{ ref('fct_emission_terms') }} where notation_key is null
),

estimates as (
    select *, {{ id_of(keys) }} as source_id
    from (
        select {{ keys }}, '' as part, greatest(sum(emissions_t), 0) as estimate_t from terms group by {{ keys }}
        union all
        select {{ keys }}, component, sum(emissions_t) from terms where component is not null group by {{ keys }}, component
    ) as levels
),

effects as (
    select *, '' as part from {{ ref('int_effects') }}
    union all
    select *, component from {{ ref('int_effects') }} where component is not null
)

select {{ keys }}, nullif(part, '') as component, {{ interval_columns() }}
from estimates
left join ({{ in_quadrature('effects', 'source_id, part') }}) as widths using (source_id, part)
