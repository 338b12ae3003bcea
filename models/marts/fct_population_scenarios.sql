select
    *,
    avg(emissions_t) over by_year as mean_t,
    case
        when count(emissions_t) over by_year > 1 then round(stddev_samp(emissions_t) over by_year, 9)
    end as standard_deviation_t
from {{ ref('int_denmark__scenarios') }}
window by_year as (partition by inventory, region, year, gas)
