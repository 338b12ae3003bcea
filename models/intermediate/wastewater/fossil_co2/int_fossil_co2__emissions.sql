-- Fossil CO2 from wastewater. IPCC 2019 vol. 5, Appendix 6A.1 gives no equation, so this is a balance of carbon.
with carbon as (
    select *, tow_kg * case when tow_basis = 'BOD' then cod_per_bod else 1 end / cod_per_toc as organic_carbon_kg
    from {{ ref('int_fossil_co2__inputs') }}
)

select
    inventory, region, year, category, source,
    'CO2' as gas,
    'treatment' as stage,
    organic_carbon_kg * fossil_co2_fraction * 44 / 12 / 1000 as emissions_t
from carbon
