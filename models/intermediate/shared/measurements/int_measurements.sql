-- Every measured emission, but those that are NE or C, which leave the estimate as it is.
-- The more keys a row fills, the higher its rank: a category's total has rank 0, and a plant's has 8 or more.
{% set columns -%}
    inventory, region, year, category, gas, stage, plant, value, quantity_id, notation_key, input_file, input_row
{%- endset %}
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
