-- Each plant's large and medium fuel: the LCP register's, and what the ETS register has beyond it.
with entries as (
    select
        inventory, region, year, method, category, sector, plant, fuel,
        sum(case when register = 'lcp' then fuel_tj end) as lcp_tj,
        sum(case when register = 'ets' then fuel_tj end) as ets_tj,
        min(input_file) as input_file,
        min(input_row) as input_row
    from {{ ref('int_combustion__fuel') }}
    where not is_national
    group by inventory, region, year, method, category, sector, plant, fuel
),

large as (
    select
        *,
        case
            when believe = 'ets' and count(lcp_tj) over by_plant > 0 and count(ets_tj) over by_plant > 0 then coalesce(ets_tj, 0)
            else coalesce(lcp_tj, 0)
        end as large_tj
    from entries
    left join {{ ref('int_combustion__beliefs') }} using (inventory, region, year, plant)
    window by_plant as (partition by inventory, region, year, plant)
)

select *, greatest(coalesce(ets_tj, 0) - large_tj, 0) as medium_tj
from large
