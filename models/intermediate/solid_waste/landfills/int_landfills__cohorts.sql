{{ config(materialized='ephemeral') }}
-- What each year of deposit gives up in each later year.
select
    deposits.inventory, region, category, site, deposited_t,
    year as deposit_year,
    year + age as result_year,
    deposited_t * doc * docf * landfill_mcf * share as decomposed_t
from {{ ref('int_landfills__inputs') }} as deposits
inner join {{ ref('int_landfills__lags') }} as lags on deposits.lag_id = lags.lag_id
where year + age between stated_first_year and last_year and doc > 0
