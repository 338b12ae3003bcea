{{ config(materialized='ephemeral') }}
-- What each year of deposit gives up in each later year.
select
    deposits.*,
    deposits.year as deposit_year,
    deposits.year + lags.age as result_year,
    lags.share as decayed,
    deposits.deposited_t * deposits.doc * deposits.docf * deposits.landfill_mcf * lags.share as decomposed_t
from {{ ref('int_landfills__inputs') }} as deposits
inner join {{ ref('int_landfills__lags') }} as lags on deposits.lag_id = lags.lag_id
where deposits.year + lags.age between deposits.stated_first_year and deposits.last_year and deposits.doc > 0
