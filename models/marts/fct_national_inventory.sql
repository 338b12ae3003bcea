select
    inventory, region, year, pool, category, name, gas, amount_t,
    is_ours, is_land_use, tier,
    100 * coalesce(activity_half_width, 0) / nullif(abs(amount_t), 0) as activity_pct,
    100 * coalesce(factor_half_width, 0) / nullif(abs(amount_t), 0) as factor_pct,
    100 * coalesce(rise + fall, 0) / 2 / nullif(abs(amount_t), 0) as uncertainty_pct,
    factor_fall, factor_rise, activity_correlated, factor_correlated, reference
from {{ ref('int_national_lines') }}
left join ({{ in_quadrature(ref('int_line_effects'), 'line_id') }}) as widths using (line_id)
where is_counted
