-- The effects on each line of the national inventory, in its own unit: CO2e, or the pollutant.
with lines as (
    select
        *,
        {{ id_of('inventory, region, year, pool') }} as total_id
    from {{ ref('int_national_lines') }}
)

select
    lines.line_id,
    case when lines.is_counted then lines.total_id end as total_id,
    effects.variable,
    effects.is_activity,
    effects.up * lines.weight as up,
    effects.down * lines.weight as down
from (
    select line_id, variable, is_activity, sum(up) as up, sum(down) as down from {{ ref('int_effects') }} group by all
) as effects
inner join lines on effects.line_id = lines.line_id

-- A reported line has two variables of its own.
{% for kind, rise, fall in [('activity', 'activity_range', 'activity_range'), ('factor', 'factor_rise', 'factor_fall')] %}
    union all
    select
        line_id, total_id, {{ id_of("'" ~ kind ~ "', line_id") }}, {{ 'true' if loop.first else 'false' }},
        abs(amount_t) * {{ rise }}, -abs(amount_t) * {{ fall }}
    from lines
    where {{ rise }} + {{ fall }} > 0
{% endfor %}
