{{ config(materialized='ephemeral') }}
-- The range of a factor that has no other, for each parameter with each gas and with none.
select
    assumed.parameter,
    gases.gas,
    assumed.range_pct / 100 as share,
    assumed.reference
from {{ ref('assumed_ranges') }} as assumed
inner join (select gas from {{ ref('gases') }} union all select '') as gases on coalesce(assumed.gas, gases.gas) = gases.gas
qualify row_number() over (partition by assumed.parameter, gases.gas order by assumed.gas nulls last) = 1
