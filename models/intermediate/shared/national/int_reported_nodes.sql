-- Each reported category and gas beside the sum of the figures below it. Children count, and a parent checks them:
-- where they exceed it, their sum goes up the tree in its place.
{% set node = 'inventory, region, year, gas, numbering, code' %}
{% set deepest = 7 %}
with nodes as (
    select
        {{ node }},
        -- Beside named rows of a category, such as its fuels, the one without a name is their total.
        coalesce(sum(case when name = '' then amount_t end), sum(amount_t)) as stated_t,
        case when bool_or(name = '' and amount_t is not null) then sum(case when name <> '' then amount_t end) end
            as named_t,
        -- Removals are negative, so in land use, and in its parents under the 2006 numbering, parts may exceed a total.
        bool_or(is_land_use or amount_t < 0 or (scheme = 'ipcc2006' and code in ('3', '3.D'))) as has_removals
    from (select * {{ without() }} (code), node_code as code from {{ ref('int_reported') }}) as reported
    where counts and amount_t is not null
    group by {{ node }}
),

placed as (
    select
        nodes.inventory, nodes.region, nodes.year, nodes.gas, nodes.numbering, nodes.code,
        nodes.stated_t, nodes.named_t, nodes.has_removals,
        max(case when above.code <> nodes.code then above.code end) as parent_code,
        count(*) as depth
    from nodes
    inner join ({{ ancestors('nodes') }}) as tree on nodes.code = tree.code
    inner join nodes as above
        on {{ same('nodes', 'above', 'inventory region year gas numbering') }} and tree.ancestor = above.code
    group by all
),

{% for depth in range(deepest, 0, -1) %}
    depth_{{ depth }} as (
        select
            placed.*,
            {{ 'cast(null as double) as' if loop.first }} children_t,
            coalesce(children_t, named_t) as parts_t,
            case when has_removals then stated_t else greatest(stated_t, parts_t) end as counted_t
        from placed
        {% if not loop.first %}
            left join (
                select inventory, region, year, gas, numbering, parent_code as code, sum(counted_t) as children_t
                from depth_{{ depth + 1 }}
                group by all
            ) as children using ({{ node }})
        {% endif %}
        where depth {{ '>=' if loop.first else '=' }} {{ depth }}
    ){{ ',' if not loop.last }}
{% endfor %}

{% for depth in range(1, deepest + 1) %}
    select {{ node }}, stated_t, children_t, parts_t, counted_t - parts_t as remainder_t from depth_{{ depth }}
    {{ 'union all' if not loop.last }}
{% endfor %}
