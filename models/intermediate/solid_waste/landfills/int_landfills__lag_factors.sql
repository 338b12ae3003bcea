{{ config(materialized='ephemeral') }}
-- The share that decomposes at each age as two factors, so that diff can tell the rate from the delay: the share if
-- decay began with the next year, and what the delay makes of that.
with lags as (
    select *, (1 - exp(-k)) * exp(-k * greatest(age - 1, 0)) as by_rate from {{ ref('int_landfills__lags') }}
)

select inventory, rate_lag as lag, age, min(by_rate) as share from lags group by inventory, rate_lag, age
union all
select inventory, lag, age, coalesce(share / nullif(by_rate, 0), 1) from lags
