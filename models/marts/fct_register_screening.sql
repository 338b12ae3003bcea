-- Whether a register could serve as activity data: Ricardo 2021, section 4.
with years as (
    select
        releases.region,
        coalesce(releases.industry, 'unknown') as industry,
        releases.substance,
        releases.year,
        cast(count(*) as int) as sites,
        cast(count_if(releases.value is null or releases.below_threshold is true) as int) as sites_below_threshold,
        sum(case when releases.below_threshold is not true then releases.value * units.to_base end) as total_t
    from {{ input('register_releases') }} as releases
    left join {{ ref('units') }} as units on releases.unit = units.unit and units.base_unit = 't'
    group by 1, 2, 3, 4
),

correlations as (
    select
        region, industry, substance,
        case
            when count(total_t) >= 3 then {{ correlation('total_t', '(sites - sites_below_threshold)') }}
        end as correlation
    from years
    group by region, industry, substance
)

select *, correlation > {{ threshold('follows_site_count') }} as follows_site_count
from years
inner join correlations using (region, industry, substance)
