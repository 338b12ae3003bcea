-- The registers that each year has. A year with one leans on the nearest that has both.
with years as (
    select inventory, region, year, bool_or(register = 'lcp') as has_lcp, bool_or(register = 'ets') as has_ets
    from {{ ref('int_combustion__fuel') }}
    where not is_national and fuel_tj is not null
    group by inventory, region, year
)

select years.*, complete.year as complete_year
from years
left join years as complete
    on
        years.inventory = complete.inventory and years.region = complete.region
        and complete.has_lcp and complete.has_ets and not (years.has_lcp and years.has_ets)
qualify row_number() over (
    partition by years.inventory, years.region, years.year order by abs(years.year - complete.year), complete.year
) = 1
