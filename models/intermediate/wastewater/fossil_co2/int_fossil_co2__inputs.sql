-- The organics of each source, where the user gives a fraction of fossil CO2. There is no default.
with wanted as (
    select distinct inventory, region from {{ ref('int_own_factors') }} where parameter = 'fossil_co2_fraction'
),

organics as (
    select
        loads.inventory, loads.region, loads.year, loads.category,
        loads.source, loads.tow_kg, loads.tow_basis, 'fossil_co2' as method
    from {{ ref('int_wastewater__source_loads') }} as loads
    semi join wanted using (inventory, region)
)

select *
from ({{ with_factors('organics', ['fossil_co2_fraction', 'cod_per_bod', 'cod_per_toc'], ranges=true) }}) as factors
where fossil_co2_fraction_is_own
