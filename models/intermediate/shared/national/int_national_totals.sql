-- Each national total, with what it lacks and how much of it has an uncertainty.
{% set total = 'inventory, region, year, pool' %}
with summed as (
    select
        {{ total }},
        sum(amount_t) as total_t,
        sum(case when is_land_use then 0 else amount_t end) as without_land_use_t,
        sum(case when our_year is not null or activity_range + factor_rise + factor_fall > 0 then abs(amount_t) else 0 end)
        / nullif(sum(abs(amount_t)), 0) as covered_share
    from {{ ref('int_national_lines') }}
    where is_counted
    group by {{ total }}
),

gaps as (
    select
        {{ total }},
        {{ listed("case when kind = 'sector' then category end") }} as lacking_sectors,
        {{ listed("case when kind <> 'sector' then category || ' ' || gas end") }} as lacking
    from {{ ref('int_national_gaps') }}
    group by {{ total }}
),

reported as (
    select distinct {{ total }}, true as has_reported from {{ ref('int_reported') }} where counts and amount_t is not null
)

select
    summed.*,
    {{ id_of(total) }} as total_id,
    lacking_sectors,
    case when lacking_sectors is null then lacking end as lacking,
    lacking_sectors is null and gaps.lacking is null as is_complete,
    coalesce(has_reported, false) as has_reported
from summed
left join gaps using ({{ total }})
left join reported using ({{ total }})
