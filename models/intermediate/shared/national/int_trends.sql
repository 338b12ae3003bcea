{{ config(materialized='ephemeral') }}
-- Each national total that has all its sectors, beside that of the base year: the inventory's, or else the first.
with totals as (
    select * from {{ ref('int_national_totals') }} where lacking_sectors is null
),

based as (
    select
        totals.*,
        coalesce(
            inventories.base_year, min(totals.year) over (partition by totals.inventory, totals.region, totals.pool)
        ) as base_year,
        inventories.fgas_base_year,
        {{ as_fraction('inventories.key_category_threshold') }} as key_category_threshold,
        inventories.base_edition
    from totals
    inner join {{ ref('int_inventories') }} as inventories on totals.inventory = inventories.inventory
)

select
    based.*,
    based.total_t as f_total,
    base.total_id as base_total_id,
    base.total_t as e_total,
    based.is_complete and base.is_complete as are_both_complete,
    least(based.covered_share, base.covered_share) as least_covered_share
from based
left join totals as base on {{ same('based', 'base', 'inventory region pool') }} and based.base_year = base.year
