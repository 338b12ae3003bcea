{{ config(materialized='table') }}
-- The rows that publishers' files add to the input tables.
-- A figure that another source replaces becomes IE, so that its year is not filled by interpolation.
with figures as (
    select
        input_file, input_row, input_table, region, year, unit, sector, code, first_code, second_code, gas,
        case when fate <> 'replaced' then value end as value,
        case when fate = 'replaced' then 'IE' else notation_key end as notation_key
    from {{ ref('stg_extract_fates') }}
    where
        extract <> 'eurostat_energy'
        and (
            fate = 'used' or fate = 'replaced' and code is not null and reason not like 'the same%'
            or fate = 'unmapped' and extract = 'prodcom'
        )
    union all
    select input_file, input_row, input_table, region, year, unit, sector, fuel, null, null, null, value, notation_key
    from {{ ref('stg_extract_fuel') }}
)

select
    * {{ without() }} (code, first_code, second_code, gas),
    code as fuel,
    sector as item,
    first_code as plant,
    first_code as category,
    'lcp' as register,
    coalesce(gas, code) as gas,
    cast(null as string) as population_group,
    cast(null as string) as basis,
    case when input_table = 'production' then code end as industry,
    coalesce(second_code, first_code) as product
from figures
