with cohorts as (
    select
        inventory, region, result_year as year, category, site, deposit_year,
        sum(deposited_t) as deposited_t,
        sum(decomposed_t) as decomposed_t
    from {{ ref('int_landfills__cohorts') }}
    group by inventory, region, result_year, category, site, deposit_year
)

select
    inventory, region, year, category, site as source, deposit_year, deposited_t,
    decomposed_t * methane_fraction * 16 / 12 as ch4_generated_t
from cohorts
inner join {{ ref('int_landfills__sites') }} using (inventory, region, year, category, site)
where decomposed_t > 0
