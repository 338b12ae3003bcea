-- The fuels that a submission has in a category, and that fuel_use leaves out while it gives others. This is asked of
-- a category that an import left reported, and that has a confidential fuel.
with submitted as (
    select
        cells.inventory, cells.region, categories.category, cells.category as code, cells.fuel as label,
        coalesce(cells.first_year, 0) as first_year, coalesce(cells.last_year, 9999) as last_year,
        cells.value is null as is_confidential
    from ({{ per_inventory(input('reported_cells')) }}) as cells
    inner join {{ ref('categories') }} as categories on cells.category = categories.crt_code
    where
        cells.quantity = 'activity' and cells.name is null and cells.fuel is not null
        and (cells.value > 0 or contains(upper(cells.text), 'C'))
),

-- Where an import made a category ours, what fuel_use lacks of it is carried.
imported as (
    select distinct observed.region, coalesce(sectors.category, observed.category) as category
    from (
        select region, sector, category from {{ ref('int_observations') }}
        where input_table in ('factors', 'carried_emissions') and {{ is_imported() }}
    ) as observed
    left join {{ ref('sectors') }} as sectors on observed.sector = sectors.sector
),

confidential as (
    select * from submitted where is_confidential
),

wanted as (
    select *
    from submitted
    semi join confidential using (inventory, region, category)
    semi join (select * from {{ ref('int_reported') }} where amount_t > 0) as reported using (inventory, region, code)
    anti join imported using (region, category)
),

burnt as (
    select inventory, region, year, category, fuel, ipcc_group, factor_fuel <> fuel as is_group
    from {{ ref('int_combustion__national_fuel') }}
    semi join wanted using (inventory, region, category)
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
),

-- A whole energy balance has every fuel.
years as (
    select distinct inventory, region, year, category
    from burnt
    anti join {{ ref('int_not_begun') }} as not_begun using (inventory, region, year, category)
    anti join {{ ref('int_combustion__wholes') }} as wholes
        on {{ same('burnt', 'wholes') }} and replace(wholes.code, '.', '') = substr(burnt.category, 1, 3)
),

expected as (
    select
        inventory, region, year, category, label, labels.fuel, fuels.ipcc_group,
        labels.ipcc_group is not null as is_group
    from wanted
    inner join years using (inventory, region, category)
    inner join {{ ref('int_crt_fuel_labels') }} as labels using (code, label)
    inner join {{ ref('stg_fuels') }} as fuels on labels.fuel = fuels.fuel
    where year between first_year and last_year
)

select inventory, region, year, category, {{ listed('lower(label)') }} as lacking
from expected
anti join burnt
    on
        {{ same('expected', 'burnt', 'inventory region year category ipcc_group') }}
        and (expected.fuel = burnt.fuel or expected.is_group or burnt.is_group)
group by inventory, region, year, category
