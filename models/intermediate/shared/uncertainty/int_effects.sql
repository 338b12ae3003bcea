-- What the two ends of each variable's range do to each source and stage, to first order, from the ledger alone.
{% set curve_keys = 'inventory, region, year, category, source, part' %}
with floors as (
    select floor_group, {{ id_of('floor_group') }} as floor_id, emissions_t as shortfall_t
    from {{ ref('int_emission_terms') }}
    where term_name = 'floor'
),

terms as (
    select
        inventory,
        year,
        floor_id,
        term_id,
        emissions_t,
        {{ line_id() }} as line_id,
        {{ id_of('inventory, region, year, category, gas, source, stage') }} as source_id,
        component
    from {{ ref('int_emission_terms') }}
    left join floors using (floor_group)
),

-- Where a factor is zero its slope is the product of the others, if it is the only one.
lone_zeros as (
    select term_id, exp(sum(ln(abs(nullif(value, 0))))) * power(-1, count_if(value < 0)) as others_t
    from {{ ref('int_term_factors') }}
    semi join (select * from terms where emissions_t = 0) as zeros using (term_id)
    group by term_id
    having count_if(value = 0) = 1
),

-- A factor with a curve has the curve's extremes as its range. Where the curve falls, its low end goes with the variable's high one.
falling as (
    select terms.term_id, curves.parameter
    from (
        select {{ curve_keys }}, parameter
        from {{ ref('int_factor_curves') }}
        where abs(z) < 2
        group by {{ curve_keys }}, parameter
        having max_by(z, ratio) < min_by(z, ratio) and max(ratio) > min(ratio)
    ) as curves
    inner join {{ ref('int_emission_terms') }} as terms using ({{ curve_keys }})
),

slopes as (
    select
        terms.line_id,
        terms.source_id,
        terms.component,
        terms.floor_id,
        terms.emissions_t,
        {{ id_of('factors.variable_id') }} as variable,
        case when factors.split_id is not null then {{ id_of('terms.inventory, terms.year, factors.split_id') }} end as split,
        factors.is_activity,
        case when falling.term_id is null then factors.high else factors.low end - factors.value as rise,
        case when falling.term_id is null then factors.low else factors.high end - factors.value as fall,
        case when factors.value <> 0 then terms.emissions_t / factors.value else coalesce(lone_zeros.others_t, 0) end as slope_t
    from {{ ref('int_term_factors') }} as factors
    inner join terms on factors.term_id = terms.term_id
    left join falling on {{ same('factors', 'falling', 'term_id parameter') }}
    left join lone_zeros on factors.term_id = lone_zeros.term_id
    where factors.high > factors.low or factors.split_id is not null
),

inventory_splits as (
    select line_id, source_id, component, floor_id, split, sum(emissions_t) as split_t from slopes where split is not null group by all
),

shares as (
    select split, variable, max(rise) as rise, min(fall) as fall from slopes where split is not null group by all
),

effects as (
    select line_id, source_id, component, floor_id, variable, is_activity, slope_t * rise as up, slope_t * fall as down
    from slopes
    where slope_t <> 0
    -- What one share gains, the whole split loses.
    union all
    select line_id, source_id, component, floor_id, variable, false, -split_t * rise, -split_t * fall
    from inventory_splits
    inner join shares using (split)
    where split_t <> 0
),

-- Where the floor holds, the interval is that of the unfloored sum, floored: only what rises beyond the shortfall is left.
beyond_floors as (
    select floor_id, greatest(1 - shortfall_t / nullif(rise, 0), 0) as left_over
    from ({{ in_quadrature('(select * from effects where floor_id is not null)', 'floor_id') }}) as widths
    inner join floors using (floor_id)
)

select
    line_id, source_id, component, variable, is_activity,
    {% for end in ['up', 'down'] %}
        case when floor_id is null then sum({{ end }}) else greatest(sum({{ end }}), 0) * coalesce(max(left_over), 0) end
            as {{ end }}{{ ',' if loop.first }}
    {% endfor %}
from effects
left join beyond_floors using (floor_id)
group by line_id, source_id, component, floor_id, variable, is_activity
