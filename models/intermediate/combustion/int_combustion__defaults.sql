-- Default emission factors for each sector, fuel and size that a region uses.
-- They come from Ricardo's Tables B.1-B.10, the Guidebook and the IPCC.
with used as (
    select distinct inventory, region, sector, fuel from {{ ref('int_given') }} where input_table = 'fuel_use'
    union
    select distinct inventory, region, plant_sector, fuel from {{ ref('int_combustion__entries') }}
),

cases as (
    select
        used.*,
        scopes.combustion_method,
        scopes.petrol_vehicles,
        sectors.category,
        fuels.fuel_group,
        fuels.factor_fuel,
        tables.ipcc_table,
        tables.mobile_table,
        chapters.chapter,
        chapters.like_sector
    from used
    inner join {{ ref('int_scopes') }} as scopes on {{ same('used', 'scopes', 'inventory region') }}
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('used', 'sectors', 'inventory sector') }}
    inner join {{ ref('stg_fuels') }} as fuels on used.fuel = fuels.fuel
    -- A row of the CRT below the category may have tables of its own, as pipelines do.
    left join {{ ref('combustion_chapters') }} as finer on replace(sectors.crt_code, '.', '') = finer.category
    left join {{ ref('combustion_chapters') }} as tables on coalesce(finer.category, sectors.category) = tables.category
    -- The Guidebook's tables follow the kind of sector, wherever the user reports it.
    left join (
        select sector, category from {{ ref('sectors') }}
        semi join (select * from {{ ref('combustion_chapters') }} where chapter is not null) as listed using (category)
    ) as published on used.sector = published.sector
    left join {{ ref('combustion_chapters') }} as chapters
        on coalesce(published.category, sectors.category) = chapters.category
),

-- A category that has only a mobile table gives a fuel which that table lacks the CH4 and N2O of another.
with_stand_ins as (
    select cases.*, stand_ins.stands_in_for
    from cases
    left join {{ ref('mobile_stand_ins') }} as stand_ins
        on
            cases.ipcc_table is null and cases.mobile_table = stand_ins.mobile_table
            and coalesce(stand_ins.fuel_group, cases.fuel_group) = cases.fuel_group
            and coalesce(stand_ins.fuel, cases.factor_fuel) = cases.factor_fuel
    qualify row_number() over (
        partition by cases.inventory, cases.region, cases.sector, cases.fuel
        order by stand_ins.fuel nulls last, stand_ins.fuel_group nulls last
    ) = 1
),

greenhouse as (
    select
        cases.*, ipcc.gas, ipcc.value, ipcc.low, ipcc.high, ipcc.figure, ipcc.reference, ipcc.note,
        case when ipcc.fuel <> cases.factor_fuel then 'assumption: as ' || ipcc.fuel end as assumption
    from (
        select *, factor_fuel as listed_fuel from with_stand_ins
        union all
        select *, stands_in_for from with_stand_ins where stands_in_for <> factor_fuel
    ) as cases
    inner join {{ ref('combustion_ghg_factors') }} as ipcc on cases.listed_fuel = ipcc.fuel
    where
        (ipcc.ipcc_table is null and ipcc.fuel = cases.factor_fuel)
        or ipcc.ipcc_table in (cases.ipcc_table, cases.mobile_table, cases.mobile_table || ' ' || cases.petrol_vehicles)
    -- The fuel's own row comes first; then the chosen vehicles', the mobile table's and the stationary table's.
    qualify row_number() over (
        partition by cases.inventory, cases.region, cases.sector, cases.fuel, ipcc.gas
        order by ipcc.fuel <> cases.factor_fuel, ipcc.ipcc_table desc
    ) = 1
),

assigned as (
    select
        cases.*,
        sizes.code as size_class,
        tier1.guidebook_table as tier1_table,
        coalesce(listed.technology, tier1.guidebook_table) as listed_technology,
        listed.reference as assigned_by
    from cases
    inner join {{ ref('codes') }} as sizes on sizes.vocabulary = 'size_class'
    left join {{ ref('tier1_tables') }} as tier1
        on
            {{ same('cases', 'tier1', 'chapter fuel_group') }}
            and coalesce(tier1.fuel, cases.factor_fuel) = cases.factor_fuel
    left join {{ ref('technologies') }} as listed
        on
            cases.factor_fuel = listed.fuel
            and sizes.code = listed.size_class
            and coalesce(listed.method, cases.combustion_method) = cases.combustion_method
            and coalesce(listed.sector, cases.sector) in (cases.sector, cases.like_sector)
            and cases.like_sector is not null
    where cases.chapter is not null
    qualify row_number() over (
        partition by cases.inventory, cases.region, cases.sector, cases.fuel, sizes.code
        order by listed.method is null, listed.sector <> cases.sector, tier1.fuel is null
    ) = 1
),

choices as (
    {{ per_inventory('(select distinct inventory, region, sector, fuel, size_class, technology, place from '
        ~ ref('stg_combustion_technologies') ~ ')') }}
),

-- The user's own choice comes first: the inventory's, then the one that names the size, then the region.
chosen as (
    select assigned.*, choices.technology as own_technology, choices.place
    from assigned
    left join choices
        on
            {{ same('assigned', 'choices', 'inventory sector fuel') }}
            and {{ reaches('choices', 'assigned', ['region', 'size_class']) }}
            and assigned.combustion_method <> 'tier1'
    qualify row_number() over (
        partition by assigned.inventory, assigned.region, assigned.sector, assigned.fuel, assigned.size_class
        order by choices.precedence desc, choices.size_class desc, choices.region desc
    ) = 1
),

technologies as (
    select
        *,
        case
            when own_technology is not null then own_technology
            when
                combustion_method = 'tier2' and size_class = 'small' and fuel_group = 'gaseous'
                and like_sector is not null
                and listed_technology in (
                    select guidebook_table from {{ ref('tier1_tables') }} where chapter in ('1A2', '1A4')
                )
                then 'gas_mix'
            else listed_technology
        end as technology
    from chosen
),

combined as (
    select
        inventory, region, 'ef_combustion' as parameter, sector, fuel, size_class, guidebook.gas, value, low, high,
        figure || '|' || guidebook.gas as figure,
        concat_ws('; assigned by ', guidebook.reference, coalesce(place, assigned_by)) as reference,
        guidebook.tier
    from technologies
    inner join {{ ref('int_combustion__guidebook') }} as guidebook on technologies.technology = guidebook.technology

    union all
    select
        inventory, region, 'ef_combustion', sector, fuel, '', gas, value, low, high,
        figure || '|' || gas, concat_ws('; ', reference, note, assumption), 1
    from greenhouse
)

select
    * {{ without() }} (low, high),
    case when combined.low < combined.high then combined.low end as low,
    case when combined.low < combined.high then combined.high end as high,
    -- A user's factor that names no size is compared with the default for unsplit fuel.
    cast(size_class = 'unsplit' as int) as rank
from combined
