-- The CH4 that each kind of landfill emits, with each air pollutant that the user has a factor for.
with emitted as (
    select
        inventory, region, year, methane.category, sites.method, sites.route, site, own.gas,
        site as source,
        methane.emissions_t as methane_t
    from (select *, source as site from {{ ref('int_landfills__emissions') }}) as methane
    inner join {{ ref('int_landfills__sites') }} as sites using (inventory, region, year, site)
    inner join {{ ref('int_waste_air__own_gases') }} as own using (inventory, region)
    where own.parameter = 'ef_landfill_gas'
)

select * from ({{ with_factors('emitted', ['ef_landfill_gas'], ['route', 'site', 'gas']) }}) as factors
qualify count(ef_landfill_gas_id) over (partition by inventory, region, year, gas) > 0
