{{ config(materialized='ephemeral') }}
-- Table 5.A where `coverage` leaves the landfills reported: the deposits, MCF and recovery that the inputs give.
{% set row = 'inventory, region, year, code' %}
with dry_deposits as (
    select distinct inventory, region, year, site, waste, basis, dry_matter
    from {{ ref('fct_waste_flows') }}
    where route = 'landfill' and basis = 'dry'
),

series as (
    select
        *,
        -- The table has wet mass.
        case when basis = 'dry' and value > 0 then value / nullif(dry_matter, 0) else value end as wet_t
    from {{ ref('fct_series') }}
    left join dry_deposits using (inventory, region, year, site, waste, basis)
    where (input_table in ('waste', 'landfill_gas') and route = 'landfill') or parameter = 'landfill_mcf'
),

given as (
    select
        inventory, region, year, sites.category, sites.crt_code as code,
        case input_table when 'waste' then 'activity' when 'factors' then 'mcf' else coalesce(item, 'flared') end
            as quantity,
        case input_table when 'waste' then wet_t / 1000 when 'factors' then value else -value / 1000 end as value,
        notation_key,
        input_table = 'waste' and series.value > 0 and wet_t is null as lacks_wet_mass
    from series
    inner join {{ ref('waste_sites') }} as sites on series.site = sites.site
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
    select {{ row }}, quantity, value, notation_key, lacks_wet_mass from of_sites
    union all
    select inventory, region, year, categories.crt_code, quantity, value, notation_key, lacks_wet_mass
    from of_sites
    inner join {{ ref('categories') }} as categories on of_sites.category = categories.category
    where quantity <> 'mcf' and of_sites.code <> categories.crt_code
)

select
    {{ row }}, '' as fuel, quantity, '' as gas,
    case
        when bool_or(lacks_wet_mass) then null
        when quantity <> 'mcf' then sum(value)
        -- Two kinds of site in one row have no common MCF.
        when min(value) = max(value) then min(value)
    end as value,
    case when bool_or(lacks_wet_mass) then 'NE' else {{ keys_of_sum() }} end as notation_key
from placed
group by {{ row }}, quantity
