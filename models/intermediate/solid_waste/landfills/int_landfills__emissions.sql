-- CH4 from each kind of landfill. IPCC 2006 vol. 5, ch. 3.
with generated as (
    select inventory, region, year, site, sum(ch4_generated_t) as generated_t
    from {{ ref('int_landfills__decay') }}
    group by inventory, region, year, site
),

recovered as (
    select inventory, region, year, site, sum(recovered_t) as recovered_t
    from {{ ref('int_landfills__recovery') }}
    group by inventory, region, year, site
),

escaping as (
    select *, generated_t - coalesce(recovered_t, 0) as escaping_t
    from {{ ref('int_landfills__sites') }}
    inner join generated using (inventory, region, year, site)
    left join recovered using (inventory, region, year, site)
    where year >= stated_first_year
)

select
    inventory, region, year, category, generated_t, oxidation,
    site as source,
    'CH4' as gas,
    'disposal' as stage,
    -- Eq. 3.1
    case when escaping_t < 0 then 0 else escaping_t end * (1 - oxidation) as emissions_t
from escaping
