{{ config(materialized='ephemeral') }}
-- Table 5.A where `coverage` leaves the landfills reported: the deposits, MCF and recovery that the inputs give.
{% set row = 'inventory, region, year, code' %}
with given as (
    select
        inventory, region, year, sites.category, sites.crt_code as code,
        case input_table when 'waste' then 'activity' when 'factors' then 'mcf' else coalesce(item, 'flared') end
            as quantity,
        case input_table when 'waste' then value / 1000 when 'factors' then value else -value / 1000 end as value,
        notation_key
    from {{ ref('fct_series') }} as series
    inner join {{ ref('waste_sites') }} as sites on series.site = sites.site
    where (input_table in ('waste', 'landfill_gas') and series.route = 'landfill') or parameter = 'landfill_mcf'
),

left_reported as (
    select inventory, region, year, category
    from {{ ref('fct_coverage') }}
    where gas = 'CH4' and taken_from = 'reported' and reason = 'stated'
),

of_sites as (
    select * from given semi join left_reported using (inventory, region, year, category)
),

placed as (
    select {{ row }}, quantity, value, notation_key from of_sites
    union all
    select inventory, region, year, categories.crt_code, quantity, value, notation_key
    from of_sites
    inner join {{ ref('categories') }} as categories on of_sites.category = categories.category
    where quantity <> 'mcf' and of_sites.code <> categories.crt_code
)

select
    {{ row }}, '' as fuel, quantity, '' as gas,
    -- Two kinds of site in one row have no common MCF.
    case when quantity <> 'mcf' then sum(value) when min(value) = max(value) then min(value) end as value,
    {{ keys_of_sum() }} as notation_key
from placed
group by {{ row }}, quantity
