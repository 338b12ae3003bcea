-- Decay is not linear in its rate, so it is worked out again at each point of the rate's distribution.
with deposits as (
    select
        given.stream_id, given.year, given.stated_first_year, given.last_year, given.k, given.delay_years,
        given.deposited_t * given.doc * given.docf * given.landfill_mcf as ddocm_t,
        given.decay_rate_low as low,
        given.decay_rate_high as high,
        {{ id_of('stream_id, k, decay_rate_low, decay_rate_high, delay_years') }} as cohort_id
    from {{ ref('int_landfills__inputs') }} as given
    where given.doc > 0 and given.decay_rate_id is not null
),

-- As Monte Carlo draws it: normal if the range is symmetric or reaches zero, else two-piece on a log scale.
rates as (
    select
        cohorts.*,
        points.z,
        case when points.z < 0 then low else high end as range_end,
        least(greatest(case
            when low = 0 or abs(high + low - 2 * k) < 1e-6 * (high - k)
                then k + (range_end - k) * abs(points.z) / 1.959963984540054
            else k * power(range_end / k, abs(points.z) / 1.959963984540054)
        end, 0), 600 / (last_year - first_year + 1)) as rate
    from (
        select cohort_id, stream_id, k, low, high, delay_years, stated_first_year, last_year, min(year) as first_year
        from deposits
        group by all
    ) as cohorts
    cross join {{ ref('curve_points') }} as points
),

-- The years before the first result enter as one.
entries as (
    select
        rates.cohort_id, rates.z, greatest(deposits.year, rates.stated_first_year - 1) as year,
        sum(ddocm_t * exp(rate * (deposits.year - first_year))) as grown_t,
        sum(ddocm_t) as ddocm_t
    from deposits
    inner join rates on deposits.cohort_id = rates.cohort_id
    group by all
),

decayed as (
    select
        stream_id, z, year, stated_first_year,
        coalesce(sum(grown_t) over earlier_years, 0) * exp(-rate * (year - first_year - 0.5 - delay_years))
        * (1 - exp(-rate))
        + coalesce(ddocm_t, 0) * (1 - exp(-rate * (0.5 - delay_years))) as decomposed_t
    from (
        select *, {{ each_year('greatest(first_year, stated_first_year - 1)', 'last_year') }} as year from rates
    ) as years
    left join entries using (cohort_id, z, year)
    window earlier_years as (partition by cohort_id, z order by year rows between unbounded preceding and 1 preceding)
),

summed as (
    select stream_id, year, z, sum(decomposed_t) as decomposed_t
    from decayed
    where year >= stated_first_year
    group by stream_id, year, z
),

streams as (
    select
        stream_id, inventory, region, category, site as source, part,
        printf('decay_rate=%.9f,%.9f,%.9f delay_months=%.9f', min(k), max(k), min_by(k, year), max(delay_months))
            as all_settings
    from {{ ref('int_landfills__inputs') }}
    where doc > 0
    group by stream_id, inventory, region, category, site, part
)

select
    stream_id, inventory, region, year, category, source, part, z,
    'decay_rate' as parameter,
    decomposed_t / central_t as ratio,
    case when z = 0 then all_settings end as settings
from summed
inner join (
    select stream_id, year, decomposed_t as central_t from summed as points where z = 0 and decomposed_t > 0
) as central using (stream_id, year)
inner join streams using (stream_id)
