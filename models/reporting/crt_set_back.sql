{{ config(materialized='ephemeral') }}
-- The categories that an import made ours, and that `coverage` sets back to their reported figure. The inputs still
-- have all their activity. `scale` takes our estimate of a gas to the reported one, or to zero without one.
{% set category = 'inventory, region, year, category' %}
with left_reported as (
    select * from {{ ref('fct_coverage') }} where taken_from = 'reported' and reason = 'stated' and pool = 'CO2e'
),

counted as (
    select * from {{ ref('fct_coverage') }} where taken_from = 'calculated' and calculated_t is not null
),

-- The reported figure may be that of a parent which holds only what is set back, as 1.A.2.g does.
parents as (
    select inventory, region, year, gas, code, reported_t
    from left_reported
    anti join counted
        on
            {{ same('left_reported', 'counted', 'inventory region year gas') }}
            and {{ is_within('counted.code', 'left_reported.code') }}
    where calculated_t is null and reported_t is not null
),

paired as (
    select
        ours.inventory, ours.region, ours.year, ours.category, ours.gas, ours.calculated_t,
        coalesce(parents.code, ours.code) as code,
        coalesce(parents.reported_t, ours.reported_t) as reported_t
    from left_reported as ours
    left join parents
        on
            {{ same('ours', 'parents', 'inventory region year gas') }} and parents.code = {{ parent_of('ours.code') }}
            and ours.reported_t is null and ours.reported_key is null
    where ours.calculated_t is not null
),

stated as (
    select
        {{ category }}, code, gas,
        reported_t is null as lacks_figure,
        coalesce(reported_t, 0)
        / nullif(sum(calculated_t) over (partition by inventory, region, year, gas, code), 0) as scale
    from paired
),

-- Other inputs may give only a part of the category's activity. No factor of a landfill gives its reported emission.
imported as (
    select distinct {{ category }}
    from {{ ref('fct_emission_terms') }}
    semi join stated using ({{ category }})
    inner join {{ ref('fct_term_factors') }} as factors using (term_id)
    where substr(factors.parameter, 1, 3) = 'ef_' and {{ cites_submission('factors.reference') }}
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
