-- What each national total lacks. This is the one place that says whether a total is complete.
--   sector    a whole sector that the region has in other years
--   category  a category and gas that it has in other years, or reports as NE or C, with no figure above or below it
--   region    one that only the regions within it have
--   estimate  a part of one of our estimates
{% set total = 'inventory, region, year, pool' %}
with schemes as (
    select inventory, region, max(scheme) as scheme from {{ ref('int_reported') }} group by inventory, region
),

entries as (
    select
        {{ total }}, gas, emissions_t as amount_t, notation_key,
        case when schemes.scheme = 'ipcc2006' then ipcc2006_code else crt_code end as code
    from {{ ref('int_national_estimates') }}
    inner join {{ ref('categories') }} using (category)
    left join schemes using (inventory, region)
    where not is_memo
    union all
    select {{ total }}, gas, amount_t, notation_key, code from {{ ref('int_reported') }} where counts
),

years as (
    select distinct {{ total }} from {{ ref('int_national_lines') }} where is_counted
),

known as (
    select * from entries where amount_t is not null or not {{ is_gap('notation_key') }}
),

wanted as (
    select distinct inventory, region, pool, gas, code from entries where amount_t <> 0
),

absent as (
    select *
    from (
        select {{ total }}, gas, code, 'category' as kind from wanted inner join years using (inventory, region, pool)
        union all
        select {{ total }}, gas, code, 'category'
        from {{ ref('int_reported') }}
        semi join years using ({{ total }})
        where counts and amount_t is null and {{ is_gap('notation_key') }}
        union all
        select parts.inventory, scopes.whole, parts.year, parts.pool, parts.gas, parts.code, 'region'
        from entries as parts
        inner join {{ ref('int_scopes') }} as scopes on {{ same('parts', 'scopes', 'inventory region') }}
        semi join years on {{ same('parts', 'years', 'inventory year pool') }} and scopes.whole = years.region
        where parts.amount_t <> 0
    ) as expected
    anti join known using (inventory, region, year, gas, code)
),

relatives as (
    select absent.code, others.code as other_code
    from (select distinct code from absent) as absent
    inner join (select distinct code from known) as others
        on absent.code like others.code || '.%' or others.code like absent.code || '.%'
),

covered as (
    select absent.*
    from absent
    inner join relatives on absent.code = relatives.code
    semi join known on {{ same('absent', 'known', 'inventory region year gas') }} and relatives.other_code = known.code
)

select {{ total }}, 'sector' as kind, sector as category, cast(null as string) as gas
from (select distinct inventory, region, pool, split_part(code, '.', 1) as sector from wanted) as sectors
inner join years using (inventory, region, pool)
anti join (select {{ total }}, split_part(code, '.', 1) as sector from known) as present using ({{ total }}, sector)

union all
select distinct {{ total }}, kind, replace(code, '.', ''), gas
from absent
anti join covered using (inventory, region, year, gas, code)

union all
select {{ total }}, 'estimate', category, gas
from {{ ref('int_national_estimates') }}
semi join years using ({{ total }})
where not is_complete and reported_stands is null
