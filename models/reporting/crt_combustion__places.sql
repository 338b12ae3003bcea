{{ config(materialized='ephemeral') }}
-- Each sector has a row of Table 1.A(a). Its CO2 from biomass is in the row of that fuel alone.
select distinct
    inventory,
    category,
    sector as source,
    crt_code as code,
    crt_code as biogenic_code,
    cast(null as string) as memo_in
from {{ ref('fct_fuel_splits') }}
