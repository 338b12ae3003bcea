{{ config(materialized='ephemeral') }}
-- The Guidebook's factors for waste, in the units of their parameters. BC is a share of PM2.5.
with scaled as (
    select
        printed.*,
        coalesce(
            units.to_base,
            max(case when printed.gas = 'PM2.5' then printed.value * units.to_base / 100 end)
                over (partition by printed.guidebook_chapter)
        ) as scale
    from {{ ref('waste_pollutants') }} as printed
    inner join {{ ref('parameters') }} as parameters on printed.parameter = parameters.parameter
    left join {{ ref('units') }} as units on printed.unit = units.unit and parameters.unit = units.base_unit
)

select
    parameter, route, guidebook_chapter, waste_basis, gas,
    scaled.value * scale as value,
    -- A range that leaves its own value out is widened, with the note default_outside_range.
    least(scaled.low, scaled.value) * scale as low,
    greatest(scaled.high, scaled.value) * scale as high,
    guidebook_chapter || ' ' || gas as figure,
    concat_ws('; ', scaled.reference, note) as reference,
    scaled.value as printed_value,
    scaled.low as printed_low,
    scaled.high as printed_high,
    unit as given_unit
from scaled
