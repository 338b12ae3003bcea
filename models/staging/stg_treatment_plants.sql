{{ config(materialized='table') }}
-- Municipal plants, with what turns their load into tonnes of BOD or COD.
-- There can be millions of rows, so the table has few columns.
with given as (
    {% for rows, value, unit, nitrogen, discharge in [
        (input('treatment_plants'), 'value', 'unit', 'nitrogen_t', 'discharge'),
        (ref('stg_waterbase'), 'load_pe', "'pe'", 'null', 'null')
    ] %}
        {{ 'union all' if not loop.first }}
        select
            input_file,
            input_row,
            coalesce(inventory, '') as inventory,
            region,
            year,
            plant,
            pathway,
            case when pathway = 'soil' then 'soil' else coalesce({{ discharge }}, 'aquatic') end as discharge,
            {{ value }} as given_value,
            low as given_low,
            high as given_high,
            {{ unit }} as given_unit,
            {{ nitrogen }} as nitrogen_t,
            notation_key,
            {{ 'false' if loop.first else 'true' }} as is_extract
        from {{ rows }}
    {% endfor %}
)

select
    given.*,
    't' as base_units,
    units.base_unit as unit,
    units.to_base,
    coalesce(units.qualifier = 'COD', false) as is_cod
from given
left join (
    select * from {{ ref('units') }} where base_unit = 't' and coalesce(qualifier, 'BOD') in ('BOD', 'COD')
) as units
    on given.given_unit = units.unit
