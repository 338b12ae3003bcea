{{ config(materialized='ephemeral') }}
-- Each national total beside that of the base year: the inventory's, or else the region's first.
with totals as (
    select inventory, region, year, pool, {{ id_of('inventory, region, year, pool') }} as total_id, sum(amount_t) as f_total
    from {{ ref('int_national_lines') }}
    where is_counted
    group by inventory, region, year, pool
),

based as (
    select
        totals.*,
        coalesce(inventories.base_year, min(totals.year) over (partition by totals.inventory, totals.region, totals.pool)) as base_year,
        inventories.base_edition
    from totals
    inner join {{ ref('int_inventories') }} as inventories on totals.inventory = inventories.inventory
)

select based.*, base.total_id as base_total_id, base.f_total as e_total
from based
left join totals as base on {{ same('based', 'base', 'inventory region pool') }} and based.base_year = base.year
