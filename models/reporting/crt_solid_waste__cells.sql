{{ config(materialized='ephemeral') }}
-- Tables 5.A to 5.C: the waste treated, the landfills' MCF, and the CH4 recovered, which is negative.
{% set place = 'inventory, region, year, category, code' %}
with routes as (
    select 'composting' as route, '5B1' as route_category
    union all
    select 'anaerobic_digestion', '5B2'
    union all
    select 'incineration', '5C1'
    union all
    select 'open_burning', '5C2'
),

flows as (
    select * from {{ ref('crt_solid_waste__masses') }}
),

sites as (
    select site, category, crt_code as code from {{ ref('waste_sites') }}
),

deposits as (
    select {{ place }}, site, mass_t, given_t, notation_key
    from flows
    inner join sites using (site)
    where flows.route = 'landfill'
),

treated as (
    select flows.*, kinds.category, kinds.crt_code as code
    from flows
    inner join routes on flows.route = routes.route
    inner join {{ ref('waste_rows') }} as kinds on routes.route_category = kinds.category and flows.kind = kinds.kind
),

corrections as (
    select {{ place }}, site, mcf from {{ ref('fct_landfill_gas') }} inner join sites using (site, category)
),

landfill_gas as (
    select * from {{ ref('crt_landfills__recovery') }} inner join sites using (site)
),

recovered as (
    select inventory, region, year, categories.category, categories.crt_code as code, item, value, notation_key
    from {{ ref('fct_series') }} as series
    inner join routes on series.route = routes.route
    inner join {{ ref('categories') }} as categories on routes.route_category = categories.category
    where input_table = 'landfill_gas'
),

cells as (
    select {{ place }}, 'activity' as quantity, mass_t / 1000 as value, notation_key from deposits
    union all
    select {{ place }}, 'activity', mass_t / 1000, notation_key from treated
    union all
    -- Weighted by the year's deposits. One that has no wet mass weighs as it is given.
    select {{ place }}, 'mcf', sum(mcf * weight_t) / nullif(sum(weight_t), 0), null
    from corrections
    inner join (select *, coalesce(mass_t, given_t) as weight_t from deposits) as weights using ({{ place }}, site)
    where mcf is not null
    group by {{ place }}
    union all
    select {{ place }}, 'flared', -flared_t / 1000, flared_key from landfill_gas
    union all
    select {{ place }}, 'energy', -energy_t / 1000, energy_key from landfill_gas
    union all
    -- Recovery whose use is not stated is shown as flared, and as included elsewhere under energy.
    select {{ place }}, coalesce(item, 'flared'), -value / 1000, notation_key from recovered
    union all
    select {{ place }}, 'energy', null, 'IE' from recovered where item is null
)

select {{ place }}, cast(null as string) as fuel, quantity, '' as gas, value, notation_key from cells
