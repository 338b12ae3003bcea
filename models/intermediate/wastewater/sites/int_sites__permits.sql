-- Each consent's load, as flow times concentration: Ricardo 2021, section 7.4.
with concentrations as (
    select
        *,
        flow_m3 * share as wastewater_m3,
        -- The limit on COD, or else that on BOD, or else the mean of the industry
        coalesce(cod_kg_m3, bod_kg_m3 * cod_per_bod, (cod_sum + bod_sum * cod_per_bod) / nullif(with_cod, 0)) as cod,
        coalesce(n_kg_m3, mean_n_kg_m3) as nitrogen
    from {{ ref('int_sites__inputs') }}
)

select
    inventory, region, year, industry, permit, name, input_file, input_row, pathway, discharge, wastewater_m3,
    wastewater_m3 * cod as cod_kg,
    wastewater_m3 * nitrogen as n_kg
from concentrations
