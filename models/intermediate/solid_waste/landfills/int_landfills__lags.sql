-- The share of a deposit's carbon that decomposes at each age: the ledger's own way to the result of Eq. 3.4 and 3.5.
with rates as (
    select
        inventory, lag, rate_lag, lag_id, min(k) as k, min(delay_years) as delay_years, max(last_year - year) as oldest
    from {{ ref('int_landfills__inputs') }}
    where doc > 0 and k is not null
    group by inventory, lag, rate_lag, lag_id
)

select
    inventory, lag, rate_lag, lag_id, k, age,
    case
        when age = 0 then 1 - exp(-k * (0.5 - delay_years))
        else exp(-k * (age - 0.5 - delay_years)) * (1 - exp(-k))
    end as share
from (select *, {{ each_year('0', 'oldest') }} as age from rates) as ages
