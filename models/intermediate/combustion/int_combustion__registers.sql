-- The shares of large and medium plant in each year of the registers: Ricardo, section 4.3.
with plants as (
    select * from {{ ref('int_combustion__plants') }} where method <> 'tier1'
),

observed as (
    select
        leaning.*,
        national.sector,
        national.fuel,
        national.fuel_tj as national_tj,
        national.split_threshold,
        coalesce(summed.large_tj, 0) as large_tj,
        coalesce(summed.medium_tj, 0) as medium_tj
    from {{ ref('int_combustion__fuel') }} as national
    inner join {{ ref('int_combustion__register_years') }} as leaning
        on national.inventory = leaning.inventory and national.region = leaning.region and national.year = leaning.year
    left join (
        select inventory, region, year, sector, fuel, sum(large_tj) as large_tj, sum(medium_tj) as medium_tj
        from plants
        group by all
    ) as summed on {{ same('national', 'summed', 'inventory region year sector fuel') }}
    where national.is_national and national.has_pollutants and national.fuel_tj > 0 and national.method <> 'tier1'
),

completed as (
    select
        observed.*,
        observed.large_tj + observed.medium_tj as seen_tj,
        complete.large_tj + complete.medium_tj as complete_tj,
        -- What this year's only register shows, over what it showed in the year that has both registers.
        -- If it showed nothing then, the shares stay as they were.
        case
            when observed.has_ets
                then coalesce(nullif(seen_tj, 0) / nullif(complete_tj, 0), case when complete.medium_tj > 0 then 0 end)
            else observed.large_tj / nullif(complete.large_tj, 0)
        end as growth,
        coalesce(growth, observed.national_tj / complete.national_tj) as kept_growth,
        case when complete_tj > 0 and (growth is not null or observed.has_lcp = false or observed.large_tj = 0)
            then complete.large_tj * kept_growth else observed.large_tj
        end as large_used_tj,
        case when complete_tj > 0 then complete.medium_tj * kept_growth else observed.medium_tj end as medium_used_tj
    from observed
    left join observed as complete
        on {{ same('observed', 'complete', 'inventory region sector fuel') }} and observed.complete_year = complete.year
),

judged as (
    select
        completed.*,
        greatest(large_used_tj + medium_used_tj, national_tj) as whole_tj,
        fuels.factor_fuel = 'biomass'
        or sum(large_used_tj + medium_used_tj) over by_fuel >= split_threshold * sum(national_tj) over by_fuel
            as is_split
    from completed
    inner join {{ ref('stg_fuels') }} as fuels on completed.fuel = fuels.fuel
    window by_fuel as (partition by inventory, region, completed.fuel)
),

-- The years that a rule ignores. One on fuel_splits is the trading-phase adjustment, and leaves the LCP register in.
ignored as (
    select
        judged.inventory, judged.region, judged.year, judged.sector, judged.fuel,
        bool_and(rule_table = 'fuel_splits') as keeps_lcp
    from {{ ref('int_series_rules') }} as rules
    inner join (select distinct series_id, sector, fuel from {{ ref('int_given') }}) as entries using (series_id)
    inner join judged
        on
            rules.inventory = judged.inventory and rules.region = judged.region and entries.sector = judged.sector
            and entries.fuel = judged.fuel
            and judged.year between coalesce(rules.first_year, 0) and coalesce(rules.last_year, 9999)
    where rules.rule_name = 'ignore' and rules.is_register
    group by all
),

marked as (
    select * from judged left join ignored using (inventory, region, year, sector, fuel)
),

-- Without the ETS register, medium plant takes its share from the nearest year that no rule ignores,
-- up to what large plant leaves.
adjusted as (
    select
        marked.*,
        case
            when marked.keeps_lcp is null then marked.medium_used_tj
            else least(
                marked.national_tj * coalesce(kept.medium_used_tj / kept.whole_tj, 0),
                greatest(marked.national_tj - marked.large_used_tj, 0)
            )
        end as medium_kept_tj
    from marked
    left join marked as kept
        on
            marked.inventory = kept.inventory and marked.region = kept.region and marked.sector = kept.sector
            and marked.fuel = kept.fuel and marked.keeps_lcp and kept.keeps_lcp is null
    where marked.keeps_lcp is null or (marked.keeps_lcp and marked.has_lcp)
    qualify row_number() over (
        partition by marked.inventory, marked.region, marked.year, marked.sector, marked.fuel
        order by abs(marked.year - kept.year), kept.year
    ) = 1
)

select
    inventory, region, year, sector, fuel, has_lcp, has_ets, complete_year, national_tj, is_split,
    large_used_tj as large_tj,
    medium_kept_tj as medium_tj,
    -- Where the two exceed the national figure, both are scaled down to it.
    large_used_tj / greatest(large_used_tj + medium_kept_tj, national_tj) as large,
    medium_kept_tj / greatest(large_used_tj + medium_kept_tj, national_tj) as medium,
    greatest(national_tj - (large_used_tj + medium_kept_tj), 0) / national_tj as small
from adjusted
