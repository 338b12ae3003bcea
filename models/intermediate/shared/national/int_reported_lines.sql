-- Reported emissions as lines that add up: the lowest rows, with a number or a key, and what a parent has beyond them.
{% set node = 'inventory, region, year, gas, numbering, code' %}
{% set series = 'inventory, region, gas, numbering, code' %}
{% set not_copied = 'amount_t, emissions_t, name, notation_key, year, counts' %}
with reported as (
    select * {{ without() }} (code, node_code), code as own_code, node_code as code
    from {{ ref('int_reported') }}
    where counts
),

figures as (
    select
        reported.* {{ without() }} ({{ not_copied }}),
        reported.year,
        case when nodes.children_t is null then reported.name else '' end as name,
        nodes.children_t is not null or (reported.name = '' and nodes.parts_t is not null) as is_remainder,
        case when is_remainder then nodes.remainder_t else reported.amount_t end as amount_t,
        nodes.stated_t
    from reported
    inner join {{ ref('int_reported_nodes') }} as nodes using ({{ node }})
    where reported.amount_t is not null
    -- Of a parent's rows, one stands for its remainder.
    qualify nodes.children_t is null or row_number() over (
        partition by {{ node }} order by reported.name <> '', abs(reported.amount_t) desc, reported.name
    ) = 1
),

years as (
    select inventory, region, year from reported
    union
    select inventory, region, year from {{ ref('int_emissions') }}
),

-- A key in the last year of a series holds in the later years.
last_keys as (
    select * from reported
    qualify
        year = max(year) over (partition by {{ series }})
        and count(amount_t) over (partition by {{ series }}, year) = 0
),

notation_keys as (
    select * {{ without() }} (year), year, false as is_held from reported where amount_t is null
    union all
    select last_keys.* {{ without() }} (year), years.year, true
    from last_keys
    inner join years on {{ same('last_keys', 'years', 'inventory region') }} and last_keys.year < years.year
),

parents as (
    select distinct inventory, region, year, gas, numbering, ancestor as code
    from (select {{ node }} from figures union all select {{ node }} from notation_keys) as given
    inner join ({{ ancestors('reported') }}) as tree using (code)
    where ancestor <> code
),

lines as (
    select * {{ without() }} (stated_t), cast(null as string) as notation_key, false as is_held
    from figures
    where not is_remainder or abs(amount_t) > 1e-9 * abs(stated_t)
    union all
    select * {{ without() }} ({{ not_copied }}, is_held), year, name, false, null, notation_key, is_held
    from notation_keys
    anti join parents using ({{ node }})
)

select * {{ without() }} (code, own_code, is_remainder), own_code as code, is_remainder or is_rest as is_remainder
from lines
