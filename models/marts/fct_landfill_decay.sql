select
    *,
    sum(stored_carbon_t) over (
        partition by inventory, region, site, waste order by year rows between unbounded preceding and current row
    ) as stored_carbon_stock_t
from {{ ref('int_landfills__decay') }}
