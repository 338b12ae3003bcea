{{ config(materialized='ephemeral') }}
-- The implied factors to query, each beside that of the last year that has one.
{% set place = 'inventory, region, year, gas, whole_fuel' %}
with factors as (
    select
        implied.*,
        labels.fuel,
        coalesce(labels.whole_fuel, '') as whole_fuel,
        coalesce(implied.factor_source = 'D', false) as is_default,
        implied.gas = 'CO2' and labels.fuel is not null as is_fuel_co2
    from {{ ref('fct_implied_factors') }} as implied
    left join {{ ref('review_fuel_rows') }} as labels on implied.fuel_label = labels.label
    semi join {{ ref('review_years') }} as years on {{ same('implied', 'years') }}
),

activities as (
    select {{ place }}, code, activity as own, 0 as below from factors
    union all
    select {{ place }}, {{ parent_of('code') }}, 0, activity from factors
),

-- A row whose activity is all in the rows below it is queried there.
finest as (
    select {{ place }}, code
    from activities
    group by {{ place }}, code
    having {{ exceeds('sum(own)', 'sum(below) * (1 + ' ~ threshold('stated_total') ~ ')') }}
),

with_earlier as (
    select
        *,
        lag(year) over series as earlier_year,
        lag(value) over series as earlier_value,
        lag(is_default) over series as was_default
    from factors
    window series as (partition by inventory, region, code, fuel_group, gas order by year)
)

select
    factors.*,
    -- The CO2e of one unit of the factor
    case when not is_biogenic then activity * kt_per_unit * 1000 * gwps.value end as co2e_t_per_unit
from with_earlier as factors
inner join {{ ref('crt_factor_units') }} as units on factors.unit = units.unit
inner join {{ ref('dim_inventory') }} as choices on factors.inventory = choices.inventory
inner join {{ ref('gwps') }} as gwps on choices.gwp = gwps.gwp and factors.gas = gwps.gas
semi join finest on {{ same('factors', 'finest', 'inventory region year gas whole_fuel code') }}
