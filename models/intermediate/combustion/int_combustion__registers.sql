-- The shares of large and medium plant in each year of the registers: Ricardo, section 4.3.
with plants as (
    select * from {{ ref('int_combustion__plants') }} where method <> 'tier1'
),

years as (
    select inventory, region, year, count(lcp_tj) > 0 as has_lcp, count(ets_tj) > 0 as has_ets
    from plants
    group by inventory, region, year
    having count(lcp_tj) + count(ets_tj) > 0
),

-- A year with one register leans on the nearest that has both.
leaning as (
    select
        years.*,
        complete.year as complete_year
    from years
    left join years as complete
        on years.inventory = complete.inventory and years.region = complete.region and complete.has_lcp and complete.has_ets and not (years.has_lcp and years.has_ets)
    qualify row_number() over (
        partition by years.inventory, years.region, years.year order by abs(years.year - complete.year), complete.year
    ) = 1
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
    inner join leaning on national.inventory = leaning.inventory and national.region = leaning.region and national.year = leaning.year
    left join (
        select inventory, region, year, sector, fuel, sum(large_tj) as large_tj, sum(medium_tj) as medium_tj from plants group by all
    ) as summed on national.inventory = summed.inventory and national.region = summed.region and national.year = summed.year and national.sector = summed.sector and national.fuel = summed.fuel
    where national.is_national and national.fuel_tj > 0
),

completed as (
    select
        observed.*,
        observed.large_tj + observed.medium_tj as seen_tj,
        complete.large_tj + complete.medium_tj as complete_tj,
        -- What the one register shows, against what it showed in the complete year. If it showed nothing, the shares hold.
        case
            when observed.has_ets then coalesce(nullif(seen_tj, 0) / nullif(complete_tj, 0), case when complete.medium_tj > 0 then 0 end)
            else observed.large_tj / nullif(complete.large_tj, 0)
        end as growth,
        coalesce(growth, observed.national_tj / complete.national_tj) as kept_growth,
        case when complete_tj > 0 and (growth is not null or observed.has_lcp = false or observed.large_tj = 0)
            then complete.large_tj * kept_growth else observed.large_tj
        end as large_used_tj,
        case when complete_tj > 0 then complete.medium_tj * kept_growth else observed.medium_tj end as medium_used_tj
    from observed
    left join observed as complete
        on observed.inventory = complete.inventory and observed.region = complete.region and observed.sector = complete.sector and observed.fuel = complete.fuel and observed.complete_year = complete.year
),

judged as (
    select
        completed.*,
        greatest(large_used_tj + medium_used_tj, national_tj) as whole_tj,
        fuels.factor_fuel = 'biomass'
        or sum(large_used_tj + medium_used_tj) over by_fuel >= split_threshold * sum(national_tj) over by_fuel as is_split
    from completed
    inner join {{ ref('stg_fuels') }} as fuels on completed.fuel = fuels.fuel
    window by_fuel as (partition by inventory, region, completed.fuel)
),

ignored as (
    select distinct inventory, region, sector, fuel, first_year, last_year
    from {{ ref('int_series_rules') }}
    inner join (select distinct series_id, sector, fuel from {{ ref('int_given') }}) as entries using (series_id)
    where rule_name = 'ignore' and is_register
)

select
    inventory, region, year, sector, fuel, has_lcp, has_ets, complete_year, national_tj, is_split,
    large_used_tj as large_tj,
    medium_used_tj as medium_tj,
    large_used_tj / whole_tj as large,
    medium_used_tj / whole_tj as medium,
    (whole_tj - (large_used_tj + medium_used_tj)) / whole_tj as small
from judged
anti join ignored
    on
        judged.inventory = ignored.inventory and judged.region = ignored.region and judged.sector = ignored.sector and judged.fuel = ignored.fuel
        and judged.year between coalesce(ignored.first_year, 0) and coalesce(ignored.last_year, 9999)
