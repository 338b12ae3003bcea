-- The lines of the national inventory, its notation keys and its gaps, summed at every level of the tree.
{% set cell = 'inventory, region, year, pool, gas, code' %}
with entries as (
    select
        {{ cell }}, emissions_t, amount_t,
        case when is_ours then abs(amount_t) else 0 end as calculated_size_t,
        abs(amount_t) as size_t,
        cast(null as string) as notation_key,
        true as is_complete
    from {{ ref('fct_national_inventory') }}
    union all
    select
        {{ cell }}, null, null, null, null,
        case taken_from when 'calculated' then calculated_key else reported_key end, true
    from {{ ref('fct_coverage') }}
    where case taken_from when 'calculated' then calculated_key else reported_key end is not null
    union all
    select {{ cell }}, null, null, null, null, notation_key, is_declared from {{ ref('fct_gaps') }}
),

tree as (
    {{ ancestors('entries') }}
    union all
    select distinct code, 'total' from entries
),

by_gas as (
    select
        inventory, region, year, pool, gas, ancestor,
        sum(emissions_t) as emissions_t,
        sum(amount_t) as amount_t,
        sum(case when code = ancestor then amount_t end) as own_t,
        sum(calculated_size_t) as calculated_size_t,
        sum(size_t) as size_t,
        {{ listed('notation_key', ',') }} as notation_key,
        bool_and(is_complete) as is_complete
    from entries
    inner join tree using (code)
    group by inventory, region, year, pool, gas, ancestor
),

-- A sector that is lacking has no gas, so it enters the sum of all greenhouse gases alone.
with_co2e as (
    select * from by_gas where gas is not null
    union all
    select
        inventory, region, year, pool, pool, ancestor,
        sum(amount_t), sum(amount_t), sum(own_t), sum(calculated_size_t), sum(size_t),
        {{ listed('notation_key', ',') }}, bool_and(is_complete)
    from by_gas
    where pool = 'CO2e'
    group by inventory, region, year, pool, ancestor
),

-- Few sets of keys occur, so each is put in order once.
key_sets as (
    select notation_key, {{ notation_keys('notation_key') }} as ordered_keys
    from (select distinct notation_key from with_co2e where amount_t is null) as sets
    group by notation_key
)

select
    inventory, region, year,
    replace(ancestor, '.', '') as category,
    gas,
    emissions_t,
    case when pool = 'CO2e' then amount_t end as co2e_t,
    case when amount_t is null then ordered_keys end as notation_key,
    calculated_size_t / nullif(size_t, 0) as calculated_share,
    is_complete,
    case
        when ancestor = 'total' then null
        else coalesce(nullif(replace({{ parent_of('ancestor') }}, '.', ''), ''), 'total')
    end as parent,
    ancestor as code,
    pool,
    own_t
from with_co2e
left join key_sets using (notation_key)
