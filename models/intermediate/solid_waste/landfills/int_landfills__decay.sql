-- First-order decay. IPCC 2006 vol. 5, ch. 3 and Annex 3A.1. Deposits with the same rate and delay decay together.
with deposits as (
    select
        inventory, region, year, site, waste, k, delay_years,
        sum(deposited_t) as deposited_t,
        -- Eq. 3.2
        sum(deposited_t * doc * docf * landfill_mcf) as ddocm_t,
        -- Eq. 3A1.19
        sum(deposited_t * doc * (1 - docf) * landfill_mcf) as stored_t
    from {{ ref('int_landfills__inputs') }}
    group by inventory, region, year, site, waste, k, delay_years
),

streams as (
    select inventory, region, site, waste, k, delay_years, min(year) as first_year
    from deposits
    group by inventory, region, site, waste, k, delay_years
),

years as (
    select
        streams.*, sites.year, sites.category, sites.methane_fraction,
        case when deposits.year is null then 0 else deposits.deposited_t end as deposited_t,
        coalesce(deposits.ddocm_t, 0) as ddocm_t,
        coalesce(deposits.stored_t, 0) as stored_t,
        -- Eq. 3A1.12: what is left of a deposit at the end of its own year
        coalesce(deposits.ddocm_t, 0) * exp(-streams.k * (0.5 - streams.delay_years)) as fresh_t
    from streams
    inner join {{ ref('int_landfills__sites') }} as sites
        on
            streams.inventory = sites.inventory and streams.region = sites.region and streams.site = sites.site
            and streams.first_year <= sites.year
    left join deposits
        on
            streams.inventory = deposits.inventory and streams.region = deposits.region and sites.year = deposits.year
            and streams.site = deposits.site and streams.waste = deposits.waste
            and streams.k is not distinct from deposits.k
            and streams.delay_years is not distinct from deposits.delay_years
),

stocks as (
    select
        *,
        -- Eq. 3.4 without its recursion: each earlier deposit x, times exp(-k (T - 1 - x))
        coalesce(sum(fresh_t * exp(k * (year - first_year))) over earlier_years, 0) * exp(-k * (year - 1 - first_year))
            as opening_stock_t
    from years
    window earlier_years as (
        partition by inventory, region, site, waste, k, delay_years
        order by year
        rows between unbounded preceding and 1 preceding
    )
),

decayed as (
    select
        *,
        -- Eq. 3.4
        opening_stock_t * exp(-k) + fresh_t as stock_t,
        -- Eq. 3.5, and Eq. 3A1.13 for the year's own deposit
        opening_stock_t * (1 - exp(-k)) + (ddocm_t - fresh_t) as decomposed_t
    from stocks
)

select
    inventory, region, year, category, site, waste,
    sum(deposited_t) as deposited_t,
    sum(ddocm_t) as ddocm_deposited_t,
    sum(stock_t) as ddocm_stock_t,
    sum(decomposed_t) as ddocm_decomposed_t,
    -- Eq. 3.6
    sum(decomposed_t * methane_fraction * 16 / 12) as ch4_generated_t,
    sum(stored_t) as stored_carbon_t
from decayed
group by inventory, region, year, category, site, waste
