-- The parents whose fuel is all there: those of a balance that is marked as whole, or is Eurostat's in full.
with marks as (
    select
        scopes.inventory,
        scopes.region,
        coalesce(regions.whole_balance, own.whole_balance, baselines.whole_balance) as is_whole
    from {{ ref('int_scopes') }} as scopes
    left join ({{ per_inventory(input('regions'), 'given.region') }}) as regions
        on {{ same('scopes', 'regions', 'inventory region') }}
    left join {{ input('inventories') }} as own on scopes.inventory = own.inventory
    left join {{ input('inventories') }} as baselines on scopes.baseline = baselines.inventory
),

parents as (
    select category as parent, crt_code
    from {{ ref('category_trees') }}
    where scheme = 'crt' and category in ('1A1', '1A2', '1A4')
)

select inventory, region, year, crt_code as code
from (select distinct inventory, region, year from {{ ref('int_combustion__fuel') }} where is_national) as years
inner join marks using (inventory, region)
cross join parents
left join {{ ref('int_combustion__balances') }} using (region, year, parent)
where coalesce(is_whole, has_all)

-- A sector may stand for the parent of its category.
union
select fuel.inventory, fuel.region, fuel.year, sectors.crt_code
from {{ ref('int_combustion__fuel') }} as fuel
inner join {{ ref('stg_sectors') }} as sectors on {{ same('fuel', 'sectors', 'inventory sector') }}
inner join {{ ref('categories') }} as categories on sectors.category = categories.category
where fuel.is_national and fuel.fuel_tj > 0 and {{ is_below('categories.crt_code', 'sectors.crt_code') }}
