{{ config(materialized='ephemeral') }}
-- What the ids in a term's list of factors stand for.
select
    series.quantity_id,
    input_tables.parameter,
    series.value,
    coalesce(series.low, series.value) as low,
    coalesce(series.high, series.value) as high,
    case when series.unit = 'fraction' then 1e0 end as maximum,
    concat_ws(' ', series.unit, case when series.unit not like '%/%' then nullif(series.basis, '') end) as unit,
    series.variable_id,
    series.split_id,
    series.origin,
    series.reference,
    input_tables.is_activity,
    series.notation_key
from {{ ref('int_series') }} as series
inner join {{ ref('input_tables') }} as input_tables on series.input_table = input_tables.input_table
where series.input_table <> 'factors'

union all

select
    quantity_id, parameter, value, low, high, maximum, unit, variable_id, null, origin, reference, false, notation_key
from {{ ref('int_factor_values') }}
