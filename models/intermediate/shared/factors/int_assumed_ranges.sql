{{ config(materialized='ephemeral') }}
-- The range to assume for a factor that is published or given without one.
-- There is a row for each parameter and gas, and one with gas '' for factors that name no gas.
select
    assumed.parameter,
    gases.gas,
    assumed.range_pct / 100 as share,
    assumed.reference
from {{ ref('assumed_ranges') }} as assumed
inner join (select gas from {{ ref('gases') }} union all select '') as gases
    on coalesce(assumed.gas, gases.gas) = gases.gas
qualify row_number() over (partition by assumed.parameter, gases.gas order by assumed.gas nulls last) = 1
