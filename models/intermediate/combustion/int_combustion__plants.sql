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
            when believe = 'ets' and count(lcp_tj) over by_plant > 0 and count(ets_tj) over by_plant > 0
                then coalesce(ets_tj, 0)
            else coalesce(lcp_tj, 0)
        end as listed_tj
    from entries
    left join {{ ref('int_combustion__beliefs') }} using (inventory, region, year, plant)
    window by_plant as (partition by inventory, region, year, plant)
),

-- The part of each fuel, and of all the plant's fuel, that is large
fractions as (
    select
        inventory, region, year as complete_year, plant, fuel,
        listed_tj / nullif(greatest(listed_tj, ets_tj), 0) as of_fuel,
        sum(listed_tj) over by_plant / nullif(sum(greatest(listed_tj, ets_tj)) over by_plant, 0) as of_plant
    from large
    window by_plant as (partition by inventory, region, year, plant)
),

-- In a year without the LCP register, a plant that was large stays large.
kept_large as (
    select
        *,
        case when has_lcp then listed_tj else coalesce(ets_tj * coalesce(of_fuel, of_plant), 0) end as large_tj
    from large
    left join {{ ref('int_combustion__register_years') }} using (inventory, region, year)
    left join (select inventory, region, complete_year, plant, fuel, of_fuel from fractions) as by_fuel
        using (inventory, region, complete_year, plant, fuel)
    left join (select distinct inventory, region, complete_year, plant, of_plant from fractions) as by_plant
        using (inventory, region, complete_year, plant)
)

select
    inventory, region, year, method, category, sector, plant, fuel,
    lcp_tj, ets_tj, believe, input_file, input_row, large_tj,
    case when ets_tj > large_tj then ets_tj - large_tj else 0 end as medium_tj
from kept_large
