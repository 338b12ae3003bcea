-- The uncertainty of each total's trend: IPCC 2019 vol. 1, Table 3.2. E is the base year and F the later one.
with lines as (
    select * from {{ ref('int_national_lines') }} where is_counted
),

trends as (
    select * from {{ ref('int_trends') }} where year > base_year and e_total <> 0
),

-- Our variables, by their first-order effect on the trend, also in the reported figures that share them.
ours as (
    select total_id, variable, is_activity, sum(up) as up, sum(down) as down
    from {{ ref('int_line_effects') }}
    semi join (select * from lines where is_ours or not has_range) as our_lines using (line_id)
    anti join {{ ref('int_stated_effects') }} as stated using (variable)
    group by total_id, variable, is_activity
),

our_effects as (
    select trends.total_id, variable, is_activity, 100 * up / e_total as up, 100 * down / e_total as down
    from trends
    inner join ours on trends.total_id = ours.total_id
    union all
    select
        trends.total_id, variable, is_activity,
        -100 * up * f_total / (e_total * e_total),
        -100 * down * f_total / (e_total * e_total)
    from trends
    inner join ours on trends.base_total_id = ours.total_id
),

{% set ranges = ['activity_range', 'factor_rise', 'factor_fall', 'activity_correlated', 'factor_correlated'] %}
-- The rows of Table 3.2: a reported line with a range of its own, or all that one stated range reaches.
ranged as (
    select
        inventory, region, year, pool, amount_t, {{ ranges | join(', ') }},
        coalesce(range_of, concat_ws('|', category, name, gas, cast(is_land_use as string))) as table_row
    from lines
    where not is_ours and has_range
    union all
    select
        lines.inventory, lines.region, lines.year, lines.pool, stated.emissions_t * lines.weight,
        coalesce(stated.activity_range, 0), coalesce(stated.factor_rise, 0), coalesce(stated.factor_fall, 0),
        stated.activity_correlated, stated.factor_correlated, stated.range_of
    from {{ ref('int_stated_ranges') }} as stated
    inner join lines on stated.line_id = lines.line_id
    where stated.is_ours
),

reported as (
    select
        trends.total_id,
        trends.e_total,
        trends.f_total,
        sum(case when ranged.year = trends.base_year then ranged.amount_t else 0 end) as e,
        sum(case when ranged.year = trends.year then ranged.amount_t else 0 end) as f,
        {% for column in ranges %}
            max_by(ranged.{{ column }}, ranged.year) as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from trends
    inner join ranged
        on {{ same('trends', 'ranged', 'inventory region pool') }} and ranged.year in (trends.year, trends.base_year)
    group by trends.total_id, trends.e_total, trends.f_total, ranged.table_row
),

sensitivities as (
    select
        *,
        100 * abs((f_total + f / 100) / nullif(e_total + e / 100, 0) - f_total / e_total) as type_a,
        abs(f / e_total) * sqrt(2) as type_b
    from reported
),

variances as (
    select total_id, power((rise + fall) / 2, 2) as variance
    from ({{ in_quadrature('our_effects', 'total_id') }}) as widths
    union all
    select
        total_id,
        power(100 * activity_range * case when activity_correlated then type_a else type_b end, 2)
        + power(100 * (factor_rise + factor_fall) / 2 * case when factor_correlated then type_a else type_b end, 2)
    from sensitivities
)

select
    inventory,
    region,
    year,
    pool,
    1 as approach,
    base_year,
    100 * (f_total - e_total) / e_total as trend_pct,
    sqrt(coalesce(summed.variance, 0)) as uncertainty_pct,
    trend_pct - uncertainty_pct as lower_pct,
    trend_pct + uncertainty_pct as upper_pct,
    are_both_complete as is_complete,
    least_covered_share as covered_share
from trends
left join (select total_id, sum(variance) as variance from variances group by total_id) as summed using (total_id)
