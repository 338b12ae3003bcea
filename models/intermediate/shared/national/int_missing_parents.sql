{{ config(materialized='ephemeral') }}
-- A reported parent that had more than the rows below it, and has no figure in a later year. Those rows do not make up
-- for it. What is under a thousandth of the parent is taken for rounding.
{% set series = 'inventory, region, pool, gas, tree_code' %}
with parents as (
    select {{ series }}, year, max(abs(amount_t)) as parent_t
    from {{ ref('int_reported') }}
    where counts and not is_rest and name = '' and amount_t is not null
    group by {{ series }}, year
    qualify year = max(year) over (partition by {{ series }})
),

remainders as (
    select {{ series }}, year as last_year
    from {{ ref('int_reported_owners') }}
    inner join parents using ({{ series }}, year)
    where taken_from = 'reported' and is_remainder and not is_rest and abs(amount_t) > 1e-3 * parent_t
),

later as (
    select distinct
        lines.inventory, lines.region, lines.year, lines.pool, lines.gas, remainders.tree_code as code
    from remainders
    inner join {{ ref('int_reported_owners') }} as lines
        on
            {{ same('remainders', 'lines', 'inventory region gas') }} and remainders.last_year < lines.year
            and {{ is_below('lines.tree_code', 'remainders.tree_code') }}
    where lines.taken_from = 'reported' and lines.amount_t is not null
)

select * from later
anti join {{ ref('int_reported') }} as rests
    on {{ same('later', 'rests', 'inventory region year gas') }} and later.code = rests.tree_code and rests.is_rest
