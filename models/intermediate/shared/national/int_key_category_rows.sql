-- The rows that are assessed, in each year that has all its sectors. An air pollutant needs a reported national total.
--   grouped   the rows of the CRT's Table 7, which the seed key_category_groups lists
--   detailed  the same, but with each category that we can calculate apart
-- A reported row with a name is the compiler's own division. It stays apart, unless Table 7 has only its parent.
{% set row = 'aggregation, category, name, gas, is_land_use' %}
{% set shared = 'line_id, inventory, region, year, pool, amount_t, tier, is_land_use, is_ranged, gas_group' %}
with lines as (
    select *, {{ gas_or_fluorinated() }} as gas_group, has_range or our_year is not null as is_ranged
    from {{ ref('int_national_lines') }}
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
        lines.* {{ without() }} (category, name, fuel_group),
        coalesce(parents.parent_code, mixed.our_code, lines.tree_code) as code,
        coalesce(replace(parents.parent_code, '.', ''), mixed.our_category, lines.category) as category,
        parents.parent_code is not null or mixed.our_code is not null as is_merged,
        coalesce(parents.parent_name, mixed.our_name, case when lines.is_remainder then '' else lines.name end) as name,
        case when not is_merged then lines.fuel_group end as fuel_group,
        not (is_merged or lines.is_ours or lines.is_remainder) and lines.name <> '' as is_named
    from lines
    left join mixed on {{ same('lines', 'mixed', 'inventory region gas our_category') }}
    left join {{ ref('int_key_category_parents') }} as parents
        on
            {{ same('lines', 'parents', 'inventory region year') }} and lines.gas_group = parents.gas
            and {{ is_within('lines.tree_code', 'parents.parent_code') }}
),

tree as (
    {{ ancestors('named') }}
),

-- For each code, the finest row of Table 7 that holds it, and the category of ours that does
table_rows as (
    select
        tree.code, sets.category as set_category, sets.name as set_name, sets.crt_code as set_code,
        sets.by_fuel, sets.by_basket, sets.for_pollutants
    from tree
    inner join {{ ref('key_category_groups') }} as sets on tree.ancestor = sets.crt_code
    qualify row_number() over (partition by tree.code order by length(sets.crt_code) desc) = 1
),

calculable as (
    select tree.code, max(categories.crt_code) as calculable_code
    from tree
    inner join {{ ref('categories') }} as categories on tree.ancestor = categories.crt_code
    group by tree.code
),

placed as (
    select
        named.*, set_category, set_name, set_code, by_fuel,
        case
            when is_ours or is_named or scheme <> 'crt' then named.code
            else coalesce(calculable_code, set_code, named.code)
        end as detailed_code,
        case
            when by_basket and baskets.basket <> 'F-gases' then baskets.basket
            when by_basket then named.gas
            else named.gas_group
        end as set_gas,
        -- A row is divided by fuel only if it can be in every year.
        not bool_or(is_merged) over (partition by inventory, region, named.gas, set_code) as has_fuels
    from named
    left join table_rows on named.code = table_rows.code and (named.pool = 'CO2e' or table_rows.for_pollutants)
    left join calculable on named.code = calculable.code
    left join {{ ref('fluorinated_gases') }} as baskets on named.gas = baskets.fluorinated_gas
),

members as (
    select *, {{ id_of('inventory, region, year, ' ~ row) }} as row_id
    from (
        select
            {{ shared }}, placed.gas as own_gas, 'detailed' as aggregation,
            case when detailed_code = placed.code then category else replace(detailed_code, '.', '') end as category,
            case when detailed_code = placed.code then name else '' end as name,
            case when is_named then gas else set_gas end as gas,
            detailed_code as code,
            false as is_group
        from placed
        union all
        select
            {{ shared }}, gas, 'grouped',
            coalesce(set_category, category),
            case
                when set_code is null or (is_named and code = set_code) then name
                when by_fuel and has_fuels then coalesce(fuel_group, set_name)
                else set_name
            end,
            set_gas,
            coalesce(set_code, code),
            set_code is not null
        from placed
    ) as both_ways
),

effects as (
    select row_id, variable, is_activity, up, down from {{ ref('int_line_effects') }} inner join members using (line_id)
),

summed as (
    select
        inventory, region, year, pool, {{ row }}, row_id, gas_group,
        case when min(own_gas) = max(own_gas) then min(own_gas) else gas end as own_gas,
        min(code) as code,
        bool_or(is_group) as is_group,
        sum(amount_t) as amount_t,
        sum(case when is_ranged then amount_t end) as ranged_t,
        bool_and(is_ranged or members.amount_t = 0) as is_all_ranged,
        coalesce(min(case when members.amount_t <> 0 then tier end), min(tier)) as tier
    from members
    group by inventory, region, year, pool, {{ row }}, row_id, gas_group
)

select
    summed.*,
    coalesce(rise + fall, 0) / 2 / nullif(abs(ranged_t), 0) as uncertainty,
    gas not in (select gas from {{ ref('gases') }}) as is_fluorinated
from summed
left join ({{ in_quadrature('effects', 'row_id') }}) as widths using (row_id)
