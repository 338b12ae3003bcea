-- The pathways over which each gas's factor is weighted. A factor for the pathway `overall` stands for them all.
with years as (
    select inventory, region, year, category, method, is_2006, ef_ch4_is_own from {{ ref('int_loads__inputs') }}
),

splits as (
    select years.*, shares.pathway, shares.discharge, shares.value as share, shares.quantity_id as share_id
    from years
    inner join {{ ref('int_series') }} as shares
        on
            {{ same('years', 'shares') }}
            and shares.input_table = case years.category
                when '5D1' then 'domestic_pathways'
                else 'industrial_pathways'
            end
    where shares.population_group = '' and shares.industry = '' and shares.value > 0 and shares.pathway <> 'overall'
    union all
    select *, 'overall', 'aquatic', 1, null from years
),

factors as (
    select
        resolved.*,
        -- The 2006 edition's Table 6.3 has an MCF for untreated discharge among those of treatment.
        resolved.is_2006 and pathways.is_untreated and not discharges.is_soil as is_discharged,
        resolved.pathway = 'overall' as is_overall
    from ({{ with_factors('splits', ['mcf', 'mcf_discharge', 'ef_n2o_plant'], ['pathway', 'discharge']) }}) as resolved
    inner join {{ ref('pathways') }} as pathways on resolved.pathway = pathways.pathway
    inner join {{ ref('discharges') }} as discharges on resolved.discharge = discharges.discharge
)

select
    inventory, region, year, category, pathway, discharge, share, share_id,
    ef_n2o_plant, ef_n2o_plant_id, ef_n2o_plant_tier,
    {% for column in ['', '_id', '_tier'] %}
        case when is_discharged then mcf_discharge{{ column }} else mcf{{ column }} end as mcf{{ column }},
    {% endfor %}
    is_overall = (bool_or(is_overall and (mcf_is_own or ef_ch4_is_own)) over by_year or count(*) over by_year = 1)
        as is_of_ch4,
    is_overall = (bool_or(is_overall and ef_n2o_plant_is_own) over by_year or count(*) over by_year = 1) as is_of_n2o
from factors
window by_year as (partition by inventory, region, year, category)
