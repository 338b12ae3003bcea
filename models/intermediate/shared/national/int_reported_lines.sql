-- Reported emissions as lines that add up: a parent contributes its value less its reported children, gas by gas.
{% set node = 'inventory, region, year, gas, code' %}
with reported as (
    select * from {{ ref('int_reported') }} where counts and amount_t is not null
),

-- Beside named rows of a category, the one without a name is their total.
nodes as (
    select
        {{ node }},
        coalesce(sum(case when name = '' then amount_t end), sum(amount_t)) as node_t,
        sum(case when name <> '' then amount_t end) as named_t
    from reported
    group by {{ node }}
),

codes as (
    select distinct code from nodes
),

parents as (
    select children.inventory, children.region, children.year, children.gas, children.code, children.node_t,
        max_by(above.code, length(above.code)) as parent_code
    from nodes as children
    inner join (
        select below.code, higher.code as above_code
        from codes as below
        inner join codes as higher on below.code like higher.code || '.%'
    ) as pairs on children.code = pairs.code
    inner join nodes as above on {{ same('children', 'above', 'inventory region year gas') }} and pairs.above_code = above.code
    group by children.inventory, children.region, children.year, children.gas, children.code, children.node_t
),

children as (
    select inventory, region, year, gas, parent_code as code, sum(node_t) as children_t from parents group by inventory, region, year, gas, parent_code
),

lines as (
    select
        reported.* {{ without() }} (amount_t, emissions_t, name, counts, notation_key),
        case when children_t is null then reported.name else '' end as name,
        case
            when children_t is not null then node_t - children_t
            when reported.name = '' then reported.amount_t - coalesce(named_t, 0)
            else reported.amount_t
        end as amount_t,
        children_t is not null or (reported.name = '' and named_t is not null) as is_remainder,
        node_t
    from reported
    inner join nodes using ({{ node }})
    left join children using ({{ node }})
    qualify children_t is null or row_number() over (partition by {{ node }} order by reported.name <> '', abs(reported.amount_t) desc, reported.name) = 1
)

select * {{ without() }} (node_t) from lines
where not is_remainder or abs(amount_t) > 1e-9 * abs(node_t)
