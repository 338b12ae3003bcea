with lines as (
    select * {{ without() }} (is_complete) from {{ ref('int_national_lines') }} where is_counted
),

totals as (
    select inventory, region, year, pool, is_complete from {{ ref('int_national_totals') }}
),

own_scheme as (
    select scheme, category, category_key from {{ ref('dim_category') }}
),

any_scheme as (
    select category, min(category_key) as category_key from {{ ref('dim_category') }} group by category
)

select
    inventory, region, year, pool, category, name, gas, amount_t,
    is_ours, is_land_use, tier,
    100 * coalesce(activity_half_width, 0) / nullif(abs(amount_t), 0) as activity_pct,
    100 * coalesce(factor_half_width, 0) / nullif(abs(amount_t), 0) as factor_pct,
    100 * coalesce(rise + fall, 0) / 2 / nullif(abs(amount_t), 0) as uncertainty_pct,
    factor_fall, factor_rise, activity_correlated, factor_correlated, reference,
    totals.is_complete,
    coalesce(own_scheme.category_key, any_scheme.category_key) as category_key,
    case when not has_range then our_category end as ranges_of_category,
    case when not has_range then our_year end as ranges_of_year,
    tree_code as code,
    emissions_t,
    range_of
from lines
inner join totals using (inventory, region, year, pool)
left join own_scheme using (scheme, category)
left join any_scheme using (category)
left join ({{ in_quadrature(ref('int_line_effects'), 'line_id') }}) as widths using (line_id)
