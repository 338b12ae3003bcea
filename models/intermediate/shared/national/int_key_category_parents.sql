-- The parents at which a year and its base year are assessed, since one of the two has no breakdown of them, or
-- breaks them down in another way. Without this, a category would seem to vanish, and its children to appear.
with lines as (
    select distinct
        inventory, region, year, pool, {{ gas_or_fluorinated() }} as gas, tree_code as code,
        is_ours, is_remainder, whole_code
    from {{ ref('int_national_lines') }}
    semi join (select distinct inventory, region, gas from {{ ref('int_reported_lines') }}) as reporting
        using (inventory, region, gas)
    where is_counted
),

-- Each year and its base year, both ways round
pairs as (
    select inventory, region, pool, year as assessed_year, year, base_year as other_year from {{ ref('int_trends') }}
    union all
    select inventory, region, pool, year, base_year, year from {{ ref('int_trends') }}
),

broken_down as (
    select inventory, region, year, gas, ancestor as code, bool_or(is_ours) as has_ours
    from lines
    inner join ({{ ancestors('lines') }}) as tree using (code)
    where ancestor <> code
    group by inventory, region, year, gas, ancestor
),

reported as (
    select inventory, region, year, pool, gas, code, false as is_whole
    from lines
    anti join broken_down using (inventory, region, year, gas, code)
    where not is_ours
    union
    select inventory, region, year, pool, gas, whole_code, true from lines where whole_code is not null
),

parents as (
    select distinct reported.inventory, reported.region, pairs.assessed_year as year, reported.gas, reported.code
    from reported
    inner join pairs on {{ same('reported', 'pairs', 'inventory region year pool') }}
    inner join broken_down
        on {{ same('reported', 'broken_down', 'inventory region gas code') }} and pairs.other_year = broken_down.year
    where pairs.year <> pairs.other_year and (broken_down.has_ours or not reported.is_whole)
)

select
    parents.inventory, parents.region, parents.year, parents.gas,
    parents.code as parent_code,
    coalesce(trees.label, '') as parent_name
from parents
anti join parents as higher
    on {{ same('parents', 'higher', 'inventory region year gas') }} and {{ is_below('parents.code', 'higher.code') }}
left join {{ ref('category_trees') }} as trees on trees.scheme = 'crt' and parents.code = trees.crt_code
