-- Approach 1 for each source and stage, and for each component that a method names within one.
{% set keys = 'inventory, region, year, category, gas, source, stage' %}
with terms as (
    select * from {{ ref('fct_emission_terms') }} where notation_key is null
),

estimates as (
    select *, {{ id_of(keys) }} as source_id
    from (
        select {{ keys }}, '' as part, sum(emissions_t) as estimate_t, bool_and(is_complete) as is_complete
        from {{ ref('fct_emissions_by_source') }}
        group by {{ keys }}
        having count(emissions_t) > 0
        union all
        select {{ keys }}, component, sum(emissions_t), bool_and(is_complete)
        from terms
        inner join (select {{ keys }}, is_complete from {{ ref('fct_emissions_by_source') }}) as sources
            using ({{ keys }})
        where component is not null
        group by {{ keys }}, component
    ) as levels
),

effects as (
    select *, '' as part from {{ ref('int_effects') }}
    union all
    select *, component from {{ ref('int_effects') }} where component is not null
)

select {{ keys }}, nullif(part, '') as component, {{ interval_columns() }}, is_complete
from estimates
left join ({{ in_quadrature('effects', 'source_id, part') }}) as widths using (source_id, part)
