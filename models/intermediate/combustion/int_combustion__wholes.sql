-- The years in which the fuel is a whole energy balance: marked so, or Eurostat's with several fuels in each of the three.
{% set parents = "('1A1', '1A2', '1A4')" %}
with eurostat as (
    select region, year
    from {{ ref('stg_extract_fates') }} as figures
    inner join {{ ref('sectors') }} as sectors using (sector)
    where extract = 'eurostat_energy' and code is not null and substr(category, 1, 3) in {{ parents }}
    group by region, year
    having count(distinct substr(category, 1, 3)) = 3 and count(distinct code) > 1
),

marks as (
    select scopes.inventory, scopes.region, coalesce(regions.whole_balance, own.whole_balance, baselines.whole_balance) as is_whole
    from {{ ref('int_scopes') }} as scopes
    left join ({{ per_inventory(input('regions'), 'given.region') }}) as regions on {{ same('scopes', 'regions', 'inventory region') }}
    left join {{ input('inventories') }} as own on scopes.inventory = own.inventory
    left join {{ input('inventories') }} as baselines on scopes.baseline = baselines.inventory
)

select inventory, region, year, crt_code as code
from (select distinct inventory, region, year from {{ ref('int_combustion__fuel') }} where is_national) as years
inner join marks using (inventory, region)
left join (select *, true as is_eurostat from eurostat) as balances using (region, year)
cross join (select crt_code from {{ ref('category_trees') }} where scheme = 'crt' and category in {{ parents }}) as codes
where coalesce(is_whole, is_eurostat)

-- A sector may stand for the parent of its category.
union
select fuel.inventory, fuel.region, fuel.year, sectors.crt_code
from {{ ref('int_combustion__fuel') }} as fuel
inner join {{ ref('stg_sectors') }} as sectors on {{ same('fuel', 'sectors', 'inventory sector') }}
inner join {{ ref('categories') }} as categories on sectors.category = categories.category
where fuel.is_national and fuel.fuel_tj > 0 and categories.crt_code like sectors.crt_code || '.%'
