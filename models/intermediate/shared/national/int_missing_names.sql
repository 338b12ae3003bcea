{{ config(materialized='ephemeral') }}
-- A category that is reported in named rows, such as its fuels, lacks one of them in a later year. A year with as many
-- names as before has only renamed it, and a row without a name is their total.
{% set series = 'inventory, region, pool, gas, tree_code' %}
with named as (
    select {{ series }}, year, name, amount_t, count(*) over in_year as name_count
    from {{ ref('int_reported_owners') }}
    where taken_from = 'reported' and name <> '' and not is_rest and not is_held
    window in_year as (partition by {{ series }}, year)
),

years as (
    select distinct {{ series }}, year, name_count from named
    anti join (select * from {{ ref('int_reported') }} where name = '' and amount_t is not null) as totals
        using ({{ series }}, year)
),

latest as (
    select
        years.inventory, years.region, years.pool, years.gas, years.tree_code, years.year,
        max(named.year) as named_year,
        max_by(coalesce(named.amount_t, 0), named.year) as named_t,
        max_by(named.name_count, named.year) > years.name_count as has_fewer
    from years
    inner join named on {{ same('years', 'named', 'inventory region pool gas tree_code') }} and named.year <= years.year
    group by
        years.inventory, years.region, years.pool, years.gas, years.tree_code, years.year, years.name_count, named.name
)

select distinct inventory, region, year, pool, gas, tree_code as code
from latest
where named_year < year and named_t <> 0 and has_fewer
