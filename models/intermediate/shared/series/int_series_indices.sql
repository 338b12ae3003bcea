{{ config(materialized='ephemeral') }}
-- Surrogates, drivers and older series, with their inner gaps filled.
with anchors as (
    select inventory, region, item, series_id, year, value, year as first_year, year as last_year
    from {{ ref('int_given') }}
    where input_table = 'indices' and value is not null
)

select
    inventory,
    region,
    item as index_name,
    series_id as index_id,
    target_year as year,
    filled_value as index_value
from ({{ fill_years('anchors', 'series_id', ['value']) }}) as filled
