{{ config(materialized='ephemeral') }}
-- The estimates that already have a finding on a jump, or on the size of a factor. They get no note on the same.
{% set estimate = 'inventory, region, year, category, gas, fuel' %}
with found as (
    select *, case when check_name in ('jump', 'emission_jump') then 'jump' else 'outlier' end as question
    from {{ ref('int_finding_details') }}
    where check_name in ('jump', 'emission_jump', 'factor_outside_range', 'implied_factor', 'implied_factor_regions')
),

-- A finding on a row of `factors` concerns the terms that have its factor.
variables as (
    select distinct found.question, found.year as found_year, factors.variable_id
    from found
    inner join {{ ref('int_series') }} as series on {{ same('found', 'series', 'input_file input_row') }}
    inner join {{ ref('int_factor_values') }} as factors on series.series_id = factors.series_id
    where series.input_table = 'factors'
),

warned as (
    select question, {{ estimate }} from found where input_row is null
    union
    select question, {{ estimate }}
    from variables
    inner join {{ ref('fct_term_factors') }} using (variable_id)
    inner join {{ ref('fct_emission_terms') }} using (term_id)
    where coalesce(found_year, year) = year
)

select
    question, inventory, region, year, crt_code,
    replace(gas, '_biogenic', '') as gas,
    wholes.fuel as whole_fuel
from warned
inner join (select category, crt_code from {{ ref('categories') }}) as categories using (category)
left join {{ ref('dim_fuel') }} as fuels on warned.fuel = fuels.fuel
left join (select * from {{ ref('review_fuel_rows') }} where fuel = whole_fuel) as wholes
    on fuels.ipcc_group = wholes.ipcc_group
