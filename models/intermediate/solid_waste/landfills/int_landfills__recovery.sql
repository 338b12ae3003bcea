-- Recovered CH4 by site. What names none is shared among the managed sites by what they generate, or else among all.
with sites as (
    select inventory, region, year, category, site, sum(ch4_generated_t) as generated_t
    from {{ ref('int_landfills__decay') }}
    group by inventory, region, year, category, site
),

candidates as (
    select
        recovered.* {{ without() }} (site), recovered.site as named_site, sites.category, sites.site, sites.generated_t
    from {{ ref('int_solid_waste__recovered') }} as recovered
    inner join sites on {{ same('recovered', 'sites') }} and recovered.site in ('', sites.site)
    where recovered.route = 'landfill' and sites.generated_t > 0
    qualify (sites.category = '5A1') = bool_or(sites.category = '5A1') over (partition by recovered.landfill_gas_id)
)

select
    *,
    generated_t / sum(generated_t) over (partition by landfill_gas_id) as share,
    landfill_gas * measure_scale * generated_t / sum(generated_t) over (partition by landfill_gas_id) as recovered_t
from candidates
