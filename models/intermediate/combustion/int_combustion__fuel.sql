-- Fuel in net TJ: the national figures, and the plants' entries in the registers. IPCC 2006 vol. 2, section 1.4.1.2.
with energy as (
    select
        *,
        case
            when is_by_volume then fuel_use * calorific_value_volume / 1e6
            when unit = 'm3' then fuel_use * density / 1000 * calorific_value / 1000
            when unit = 't' then fuel_use * calorific_value / 1000
            else fuel_use
        end as stated_tj
    from {{ ref('int_combustion__inputs') }}
)

select
    *,
    case when fuel_use = 0 then 0 when is_gross then stated_tj * net_to_gross else stated_tj end as fuel_tj
from energy
