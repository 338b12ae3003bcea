{% set keys = 'inventory, region, year, sector, fuel' %}
select {{ keys }}
from {{ ref('fct_fuel_splits') }} as sizes
full join (
    select * from {{ ref('int_combustion__fuel') }} where is_national and not {{ is_memo_item() }}
) as national using ({{ keys }})
group by {{ keys }}
having
    min(sizes.share) < 0
    or not coalesce(abs(sum(sizes.share) - 1) < 1e-9, false)
    or abs(sum(sizes.fuel_tj) - max(national.fuel_tj)) > 1e-9 * max(national.fuel_tj)
