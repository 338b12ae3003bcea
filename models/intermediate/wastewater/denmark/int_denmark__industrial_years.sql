-- The years of the Danish method in which an industrial method estimates the N2O of industry's discharge.
select distinct inventory, region, year
from (
    select inventory, region, year, category, gas, stage, emissions_t from {{ ref('int_wastewater__emissions') }}
    union all
    select inventory, region, year, category, gas, stage, emissions_t from {{ ref('int_loads__emissions') }}
) as estimates
semi join {{ ref('int_denmark__inputs') }} as works using (inventory, region, year)
where category = '5D2' and gas = 'N2O' and stage = 'discharge' and emissions_t is not null
