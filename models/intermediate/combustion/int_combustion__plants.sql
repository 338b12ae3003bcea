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

beliefs as (
    select
        entries.inventory,
        entries.region,
        entries.year,
        entries.plant,
        max_by(choices.believe, choices.precedence * 2 + cast(choices.year is not null as int)) as believe
    from entries
    inner join ({{ per_inventory(input('plant_choices')) }}) as choices
        on {{ same('entries', 'choices', 'inventory region plant') }} and coalesce(choices.year, entries.year) = entries.year
    where choices.believe is not null
    group by entries.inventory, entries.region, entries.year, entries.plant
)

select
    entries.*,
    beliefs.believe,
    coalesce(
        case
            when beliefs.believe = 'ets' and count(lcp_tj) over by_plant > 0 and count(ets_tj) over by_plant > 0 then ets_tj
            else lcp_tj
        end,
        0
    ) as large_tj,
    greatest(coalesce(ets_tj, 0) - large_tj, 0) as medium_tj
from entries
left join beliefs on {{ same('entries', 'beliefs', 'inventory region year plant') }}
window by_plant as (partition by entries.inventory, entries.region, entries.year, entries.plant)
