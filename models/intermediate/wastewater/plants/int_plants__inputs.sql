-- Plants summed by pathway and discharge, but for those that have a factor or a measurement of their own.
with summed as (
    select
        inventory,
        region,
        year,
        'plants' as method,
        '5D1' as category,
        pathway,
        discharge,
        coalesce(own_plant, '') as plant,
        coalesce(notation_key, '') as stated_key,
        sum(bod_t) as bod_t,
        sum(low) as low,
        sum(high) as high,
        sum(case when nitrogen_t is null then bod_t end) as bod_without_n_t,
        sum(case when bod_t is not null then nitrogen_t end) as nitrogen_t,
        count(*) as plants,
        bool_or(is_filled) as is_filled,
        min(input_file) as input_file
    from {{ ref('int_plants__sites') }}
    left join (select *, plant as own_plant from {{ ref('int_wastewater__named_sites') }}) as named
        using (inventory, region, plant)
    group by inventory, region, year, pathway, discharge, own_plant, stated_key
)

select
    *,
    pathway as source,
    '' as industry,
    concat_ws(' ', 'plants', nullif(stated_key, '')) as plants_part,
    concat_ws(' ', 'measured nitrogen', nullif(stated_key, '')) as nitrogen_part,
    {{ t_bod_per_pe() }} as t_bod_per_pe
from ({{ with_factors('summed', ['nitrogen_per_pe'], ['pathway', 'discharge', 'plant']) }}) as factors
