{{ config(materialized='ephemeral') }}
-- What each year of deposit gives up in each later year: the ledger's own way to the result of Eq. 3.4 and 3.5.
select
    *,
    ddocm_t * case
        when result_year = deposit_year then 1 - exp(-k * (0.5 - delay_years))
        else exp(-k * (result_year - deposit_year - 0.5 - delay_years)) * (1 - exp(-k))
    end as decomposed_t
from (
    select
        stream_id, inventory, region, category, site, k, delay_years, deposited_t,
        year as deposit_year,
        deposited_t * doc * docf * landfill_mcf as ddocm_t,
        {{ each_year('greatest(year, stated_first_year)', 'last_year') }} as result_year
    from {{ ref('int_landfills__inputs') }}
    where coalesce(doc, 1) > 0
) as pairs
