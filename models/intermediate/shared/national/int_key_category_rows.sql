-- The rows that are assessed, in each year that has all its sectors. An air pollutant needs a reported national total.
{% set row = 'aggregation, category, name, gas, is_land_use' %}
with lines as (
    select * from {{ ref('int_national_lines') }}
    semi join (select * from {{ ref('int_trends') }} where pool = 'CO2e' or has_reported) as assessed using (inventory, region, year, pool)
    where is_counted
),

-- A category that is ours in some years and reported in others is one row, under our code and name.
mixed as (
    select distinct inventory, region, gas, our_category, label as our_name
    from lines
    inner join (select category as our_category, label from {{ ref('categories') }}) as labels using (our_category)
    where not is_ours
),

named as (
    select
        line_id, inventory, region, year, pool, amount_t, tier, gas, is_land_use, group_category, group_name,
        case when our_name is null then category else our_category end as category,
        coalesce(our_name, name) as name
    from lines
    left join mixed using (inventory, region, gas, our_category)
),

members as (
    select *, {{ id_of('inventory, region, year, ' ~ row) }} as row_id
    from (
        select line_id, inventory, region, year, pool, amount_t, tier, 'detailed' as aggregation, category, name, gas, is_land_use from named
        union all
        select
            line_id, inventory, region, year, pool, amount_t, tier, 'grouped', coalesce(group_category, category),
            coalesce(group_name, name), gas, is_land_use
        from named
    ) as both_ways
),

effects as (
    select row_id, variable, is_activity, up, down from {{ ref('int_line_effects') }} inner join members using (line_id)
)

select
    summed.*,
    coalesce(rise + fall, 0) / 2 / nullif(abs(amount_t), 0) as uncertainty,
    gas not in (select gas from {{ ref('gases') }}) as is_fluorinated
from (
    select inventory, region, year, pool, {{ row }}, row_id, sum(amount_t) as amount_t, min(tier) as tier
    from members
    group by inventory, region, year, pool, {{ row }}, row_id
) as summed
left join ({{ in_quadrature('effects', 'row_id') }}) as widths using (row_id)
