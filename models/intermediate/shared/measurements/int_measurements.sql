-- Every measured emission. NE and C leave the estimate as it is. The lower a row's rank, the more it stands for.
{% set columns = 'inventory, region, year, category, gas, stage, plant, value, quantity_id, notation_key, input_file, input_row' %}
with given as (
    select {{ columns }}, item as source, 0 as is_of_method from ({{ series_of('measured_emissions') }}) as measured
    union all
    {{ rows_of('measurements', columns ~ ', source, 1') }}
)

select
    *,
    8 * cast(plant <> '' as int) + 4 * cast(source <> '' as int) + 2 * cast(stage <> '' as int) + is_of_method as rank
from given
where not {{ is_gap('notation_key') }}
