-- The rows that are assessed, in each year that has all its sectors. An air pollutant needs a reported national total.
{% set row = 'aggregation, category, name, gas, is_land_use' %}
{% set shared = 'line_id, inventory, region, year, pool, amount_t, tier, gas, is_land_use' %}
with lines as (
    select * from {{ ref('int_national_lines') }}
    semi join (select * from {{ ref('int_trends') }} where pool = 'CO2e' or has_reported) as assessed
        using (inventory, region, year, pool)
    where is_counted
),

-- A category that is ours in some years and reported in others is one row, under our code and name.
mixed as (
    select distinct inventory, region, gas, our_category, label as our_name, crt_code as our_code
    from lines
    inner join (select category as our_category, label, crt_code from {{ ref('categories') }}) as labels
        using (our_category)
    where not is_ours
),

named as (
    select
        lines.* {{ without() }} (category, name),
        coalesce(parents.parent_code, mixed.our_code, lines.tree_code) as code,
        coalesce(replace(parents.parent_code, '.', ''), mixed.our_category, lines.category) as category,
        coalesce(parents.parent_name, mixed.our_name, lines.name) as name
    from lines
    left join mixed on {{ same('lines', 'mixed', 'inventory region gas our_category') }}
    left join {{ ref('int_key_category_parents') }} as parents
        on
            {{ same('lines', 'parents', 'inventory region year gas') }}
            and {{ is_within('lines.tree_code', 'parents.parent_code') }}
),

members as (
    select *, {{ id_of('inventory, region, year, ' ~ row) }} as row_id
    from (
        select {{ shared }}, 'detailed' as aggregation, category, name, code, false as is_group from named
        union all
        select
            {{ shared }}, 'grouped', coalesce(sets.category, named.category), coalesce(sets.name, named.name),
            coalesce(sets.crt_code, named.code), sets.category is not null
        from named
        left join {{ ref('key_category_groups') }} as sets on {{ is_within('named.code', 'sets.crt_code') }}
    ) as both_ways
),

effects as (
    select row_id, variable, is_activity, up, down from {{ ref('int_line_effects') }} inner join members using (line_id)
),

summed as (
    select
        inventory, region, year, pool, {{ row }}, row_id,
        min(code) as code,
        bool_or(is_group) as is_group,
        sum(amount_t) as amount_t,
        min(tier) as tier
    from members
    group by inventory, region, year, pool, {{ row }}, row_id
)

select
    summed.*,
    coalesce(rise + fall, 0) / 2 / nullif(abs(amount_t), 0) as uncertainty,
    gas not in (select gas from {{ ref('gases') }}) as is_fluorinated
from summed
left join ({{ in_quadrature('effects', 'row_id') }}) as widths using (row_id)
