-- Ricardo 2021, appendix: the mean over permits of wastewater per tonne, and of COD.
select
    region,
    industry,
    cast(count(*) as int) as permits,
    avg(flow_m3_day / nullif(production_t / nullif(coalesce(production_days, 365), 0), 0)) as wastewater_m3_t,
    avg(coalesce(cod_mg_l / 1000, cod_kg_day / nullif(flow_m3_day, 0))) as cod_kg_m3
from {{ input('permit_figures') }}
group by region, industry
