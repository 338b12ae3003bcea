-- Each national total, with what it lacks and how much of it has an uncertainty.
{% set total = 'inventory, region, year, pool' %}
{% set main_sectors = "'1', '2', '3', '5'" %}
with summed as (
    select
        {{ total }},
        sum(amount_t) as total_t,
        sum(case when is_land_use then 0 else amount_t end) as without_land_use_t,
        sum(case when our_year is not null or has_range then abs(amount_t) end) as covered_t,
        sum(abs(amount_t)) as size_t
    from {{ ref('int_national_lines') }}
    where is_counted
    group by {{ total }}
),

gaps as (
    select
        {{ total }},
        {{ listed("case when kind = 'sector' then category end") }} as lacking_sectors,
        bool_or(kind = 'sector' and code in ({{ main_sectors }})) as lacks_main_sector,
        {{ listed(
            "case when code = 'total' then 'figures that are still owed'
            when kind <> 'sector' then category || ' ' || gas end"
        ) }} as lacking
    from {{ ref('int_national_gaps') }}
    where not is_declared
    group by {{ total }}
),

-- A national total has a figure, or a key that is no open gap, in each of the CRT's sectors 1, 2, 3 and 5.
sectors as (
    select {{ total }}, count(distinct substr(code, 1, 1)) = 4 as is_national
    from (
        select {{ total }}, tree_code as code from {{ ref('int_national_lines') }} where is_counted
        union all
        select {{ total }}, tree_code from {{ ref('int_reported_lines') }} where not {{ is_gap('notation_key') }}
        union all
        select {{ total }}, code from {{ ref('int_national_gaps') }} where is_declared
    ) as present
    where substr(code, 1, 1) in ({{ main_sectors }})
    group by {{ total }}
),

reported as (
    select distinct {{ total }}, true as has_reported
    from {{ ref('int_reported') }}
    where counts and amount_t is not null
)

select
    {{ total }}, total_t, without_land_use_t,
    coalesce(covered_t, 0) / nullif(size_t, 0) as covered_share,
    {{ id_of(total) }} as total_id,
    lacking_sectors,
    case when lacking_sectors is null then lacking end as lacking,
    lacking_sectors is null and gaps.lacking is null as is_complete,
    coalesce(is_national, false) and not coalesce(lacks_main_sector, false) as is_national,
    coalesce(has_reported, false) as has_reported
from summed
left join gaps using ({{ total }})
left join sectors using ({{ total }})
left join reported using ({{ total }})
