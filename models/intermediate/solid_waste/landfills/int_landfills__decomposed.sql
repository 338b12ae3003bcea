-- The carbon that decomposes in each year, summed over the years of deposit.
select stream_id, result_year as year, sum(decomposed_t) as decomposed_t
from {{ ref('int_landfills__cohorts') }}
group by stream_id, result_year
