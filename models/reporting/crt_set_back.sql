{{ config(materialized='ephemeral') }}
-- The categories that an import made ours, and that `coverage` sets back to their reported figure. The inputs still
-- have all their activity. `scale` takes our estimate of a gas to the reported one.
{% set category = 'inventory, region, year, category' %}
with stated as (
    select {{ category }}, code, gas, coalesce(reported_t, 0) / nullif(calculated_t, 0) as scale
    from {{ ref('fct_coverage') }}
    where taken_from = 'reported' and reason = 'stated' and pool = 'CO2e' and calculated_t is not null
),

-- Other inputs may give only a part of the category's activity. No factor of a landfill gives its reported emission.
imported as (
    select distinct {{ category }}
    from {{ ref('fct_emission_terms') }}
    semi join stated using ({{ category }})
    inner join {{ ref('fct_term_factors') }} as factors using (term_id)
    where substr(factors.parameter, 1, 3) = 'ef_' and contains(factors.reference, 'submission: ')
),

-- Where `reported_cells` has the figures of a row, they are those of its reported emissions.
described as (
    select {{ category }}
    from {{ ref('fct_crt_entries') }}
    semi join stated using ({{ category }})
    semi join (
        select inventory, region, year, code
        from {{ ref('fct_reported_cells') }}
        where value is not null and whole is null and name is null and quantity in ('activity', 'emissions')
    ) as cells using (inventory, region, year, code)
)

select * from stated semi join imported using ({{ category }}) anti join described using ({{ category }})
