-- The effects on each line of the national inventory, in its own unit: CO2e, or the pollutant.
with lines as (
    select
        *,
        {{ id_of('inventory, region, year, pool') }} as total_id
    from {{ ref('int_national_lines') }}
),

-- A reported figure with no range, of a category that is ours in another year, is as uncertain as our estimate there.
borrowing as (
    select
        lines.line_id,
        lines.total_id,
        ours.line_id as our_line_id,
        ours.weight * lines.amount_t / nullif(sum(ours.amount_t) over (partition by lines.line_id), 0) as scale
    from lines
    inner join lines as ours
        on {{ same('lines', 'ours', 'inventory region gas our_category our_year') }} and ours.is_ours
    where not lines.has_range
),

borrowed as (
    select borrowing.line_id, total_id, variable, is_activity, sum(up * scale) as up, sum(down * scale) as down
    from borrowing
    inner join {{ ref('int_effects') }} as effects on borrowing.our_line_id = effects.line_id
    where scale is not null
    group by borrowing.line_id, total_id, variable, is_activity
)

select
    lines.line_id,
    case when lines.is_counted then lines.total_id end as total_id,
    effects.variable,
    effects.is_activity,
    effects.up * lines.weight as up,
    effects.down * lines.weight as down
from (
    select line_id, variable, is_activity, sum(up) as up, sum(down) as down
    from {{ ref('int_effects') }}
    group by all
) as effects
inner join lines on effects.line_id = lines.line_id

-- It shares our factors, and has an activity of its own.
union all
select * from borrowed where not is_activity
union all
select line_id, total_id, {{ id_of("'activity', line_id") }}, true, activity_half_width, -activity_half_width
from ({{ in_quadrature('borrowed', 'line_id, total_id') }}) as widths

-- Any other reported line has two variables: its own, or those of the category whose stated range it takes.
-- The upper end of a removal is the smaller removal.
{% for kind, rise, fall in [
    ('activity', 'activity_range', 'activity_range'), ('factor', 'factor_rise', 'factor_fall')
] %}
    union all
    select
        line_id,
        total_id,
        case when range_of is null then {{ id_of("'" ~ kind ~ "', line_id") }} else {{ stated_variable(kind) }} end,
        {{ 'true' if loop.first else 'false' }},
        amount_t * case when amount_t < 0 then {{ fall }} else {{ rise }} end,
        -amount_t * case when amount_t < 0 then {{ rise }} else {{ fall }} end
    from lines
    where {{ rise }} + {{ fall }} > 0
{% endfor %}
