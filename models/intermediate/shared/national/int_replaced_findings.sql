{{ config(materialized='ephemeral') }}
-- Where we replace a whole parent, the reported figures of categories that we do not estimate go with it. No category
-- of ours is compared with those, so they are compared here, at the parent.
{% set cell = 'inventory, region, year, gas' %}
{% set same_cell = 'inventory region year gas' %}
with replaced as (
    select {{ cell }}, tree_code, estimated_category, amount_t / weight as reported_t
    from {{ ref('int_reported_owners') }}
    where taken_from = 'calculated' and amount_t <> 0
),

unmatched as (
    select * from replaced
    anti join (select {{ cell }}, code as tree_code from {{ ref('int_national_gaps') }} where kind = 'owner') as gaps
        using ({{ cell }}, tree_code)
    where estimated_category is null
),

ours as (
    select * from {{ ref('int_estimate_owners') }}
    semi join unmatched using ({{ cell }})
    where taken_from = 'calculated'
),

-- Our inputs cover all of a whole, and landfills may be under any kind of site. Only `coverage` speaks for the others.
parents as (
    select {{ cell }}, code, bool_or(is_covered) as is_covered
    from (
        select {{ cell }}, coalesce(stated_code, block_code) as code, is_whole or lags as is_covered
        from ours
        where is_whole or stated_code <> tree_code
    ) as named
    group by {{ cell }}, code
),

calculated as (
    select parents.inventory, parents.region, parents.year, parents.gas, parents.code, sum(ours.emissions_t) as our_t
    from parents
    inner join ours on {{ same('parents', 'ours', same_cell) }} and {{ is_within('ours.tree_code', 'parents.code') }}
    group by parents.inventory, parents.region, parents.year, parents.gas, parents.code
),

without_estimate as (
    select {{ cell }}, tree_code, true as lacks_estimate
    from (select distinct {{ cell }}, tree_code from unmatched) as codes
    anti join ours
        on
            {{ same('codes', 'ours', same_cell) }}
            and (
                {{ is_within('ours.tree_code', 'codes.tree_code') }}
                or (ours.is_spanning and {{ is_within('codes.tree_code', 'ours.block_code') }})
            )
),

reported as (
    select
        parents.*,
        sum(lines.reported_t) as reported_t,
        bool_or(lines.estimated_category is null) as has_unmatched,
        {{ listed('case when lines.lacks_estimate then lines.tree_code end') }} as lacking
    from parents
    inner join (select * from replaced left join without_estimate using ({{ cell }}, tree_code)) as lines
        on {{ same('parents', 'lines', same_cell) }} and {{ is_within('lines.tree_code', 'parents.code') }}
    group by all
),

compared as (
    select
        inventory, region, gas, code,
        replace(code, '.', '') as category,
        max_by(year, abs(coalesce(our_t, 0) - reported_t)) as year,
        max_by(coalesce(our_t, 0), abs(coalesce(our_t, 0) - reported_t)) as calculated_t,
        max_by(reported_t, abs(coalesce(our_t, 0) - reported_t)) as replaced_t,
        ' That includes ' || max(lacking) || ', of which we have no estimate.' as lack
    from reported
    inner join calculated using ({{ cell }}, code)
    where
        (lacking is not null and not is_covered)
        or (
            has_unmatched
            and {{ exceeds('abs(coalesce(our_t, 0) / nullif(reported_t, 0) - 1)', threshold('reported_difference')) }}
        )
    group by inventory, region, gas, code
)

{{ finding(
    'warning', 'against_reported',
    'our [#calculated_t] t of [gas] replace all [#replaced_t] t that are reported for [code] in [region] in
    [year].[lack] To keep a reported category, give it the owner "reported" in coverage.',
    'inventory region category gas', cause='a whole parent', stake=tonnes_at_stake('calculated_t - replaced_t')
) }}
from compared
