-- How far each source's emissions move when one variable goes to the upper end of its range (up), and to the lower
-- end (down), with all the others at their values. IPCC 2019 vol. 1, ch. 3, approach 1.
{% set curve_keys = 'inventory, region, year, category, source, part' %}
{% set term_columns = 'term_id, inventory, year, line_id, source_id, component, floor_id, emissions_t' %}
with floors as (
    select floor_group, {{ id_of('floor_group') }} as floor_id, emissions_t as shortfall_t
    from {{ ledger_terms() }} as ledger
    where term_name = 'floor'
),

terms as (
    select
        term_id, term_key, inventory, year, component, floor_id, emissions_t, kept, constant, factor_ids, derived,
        {{ line_id() }} as line_id,
        {{ id_of('inventory, region, year, category, gas, source, stage') }} as source_id
    from {{ ledger_terms() }} as ledger
    left join floors using (floor_group)
),

-- A term's slope in a factor is the term divided by the factor. Where one factor is zero, it is the product of the
-- others. Where two are zero, neither moves the term.
lone_zeros as (
    select term_id, exp(sum(ln(abs(nullif(value, 0))))) * power(-1, count_if(value < 0)) as others_t
    from ({{ factors_of('(select * from terms where emissions_t = 0)') }}) as factors
    group by term_id
    having count_if(value = 0) = 1
),

-- A factor with a curve, such as first-order decay, can fall as its variable rises. Its low and high then swap.
falling as (
    select terms.term_id, curves.parameter
    from (
        select {{ curve_keys }}, parameter
        from {{ ref('int_factor_curves') }}
        where abs(z) < 2
        group by {{ curve_keys }}, parameter
        having max_by(z, ratio) < min_by(z, ratio) and max(ratio) > min(ratio)
    ) as curves
    inner join {{ ledger_terms() }} as terms using ({{ curve_keys }})
),

slopes as (
    select
        factors.line_id,
        factors.source_id,
        factors.component,
        factors.floor_id,
        factors.emissions_t,
        factors.variable,
        case
            when factors.split_id is not null then {{ id_of('factors.inventory, factors.year, factors.split_id') }}
        end as split,
        factors.is_activity,
        case when falling.term_id is null then factors.high else factors.low end - factors.value as rise,
        case when falling.term_id is null then factors.low else factors.high end - factors.value as fall,
        case
            when factors.value <> 0 then factors.emissions_t / factors.value
            else coalesce(lone_zeros.others_t, 0)
        end as slope_t
    from ({{ factors_of('terms', keep=term_columns) }}) as factors
    left join falling on {{ same('factors', 'falling', 'term_id parameter') }}
    left join lone_zeros on factors.term_id = lone_zeros.term_id
    anti join {{ ref('int_stated_effects') }} as stated on {{ same('factors', 'stated', 'term_id is_activity') }}
    where factors.high > factors.low or factors.split_id is not null
),

-- A split is a set of shares that sum to one, such as those of the wastewater pathways.
split_emissions as (
    select line_id, source_id, component, floor_id, split, sum(emissions_t) as split_t
    from slopes
    where split is not null
    group by all
),

listed_shares as (
    select
        {{ id_of('inventory, year, split_id') }} as split, {{ id_of('variable_id') }} as variable,
        high - value as rise, low - value as fall
    from {{ ref('int_split_shares') }}
),

shares as (
    select * from listed_shares where rise > fall
    union all
    select split, variable, max(rise) as rise, min(fall) as fall
    from slopes
    anti join listed_shares using (split)
    where split is not null
    group by split, variable
),

effects as (
    select
        line_id, source_id, component, floor_id, variable, is_activity, slope_t * rise as up, slope_t * fall as down
    from slopes
    where slope_t <> 0
    -- When one share rises, all the shares of its split are scaled down, so that they still sum to one.
    union all
    select line_id, source_id, component, floor_id, variable, false, -split_t * rise, -split_t * fall
    from split_emissions
    inner join shares using (split)
    where split_t <> 0
    union all
    select line_id, source_id, component, null, variable, is_activity, up, down from {{ ref('int_stated_effects') }}
),

-- Where deductions exceed the gross amount, the estimate is held at zero. It cannot fall, and it rises only by the part
-- of its rise that is left once the shortfall is made up.
beyond_floors as (
    select floor_id, greatest(1 - shortfall_t / nullif(rise, 0), 0) as left_over
    from ({{ in_quadrature('(select * from effects where floor_id is not null)', 'floor_id') }}) as widths
    inner join floors using (floor_id)
)

select
    line_id, source_id, component, variable, is_activity,
    case when floor_id is null then sum(up) else greatest(sum(up), 0) * coalesce(max(left_over), 0) end as up,
    case when floor_id is null then sum(down) else greatest(sum(down), 0) * coalesce(max(left_over), 0) end as down
from effects
left join beyond_floors using (floor_id)
group by line_id, source_id, component, floor_id, variable, is_activity
