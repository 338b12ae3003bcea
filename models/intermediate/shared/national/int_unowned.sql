{{ config(materialized='ephemeral') }}
-- The categories that `coverage` gives to the side that has nothing for them.
{% set entry = 'inventory, region, year, pool, gas, tree_code as code' %}
with reported as (
    select * from {{ ref('int_reported_owners') }}
),

ours as (
    select * from {{ ref('int_estimate_owners') }} where not is_memo
)

select {{ entry }} from reported
anti join ours
    on
        {{ same('reported', 'ours', 'inventory region year gas') }} and ours.taken_from = 'calculated'
        and {{ is_within('ours.tree_code', 'reported.stated_code') }}
        and (
            {{ is_within('reported.tree_code', 'ours.group_code') }}
            or {{ is_within('ours.tree_code', 'reported.tree_code') }}
        )
where reported.reason = 'stated' and reported.taken_from = 'calculated' and reported.amount_t <> 0

-- A remainder is what the rows below its category lack. Only an estimate of all that category stands for it.
union
select {{ entry }} from reported
anti join ours
    on
        {{ same('reported', 'ours', 'inventory region year gas') }} and ours.taken_from = 'calculated'
        and (
            {{ is_within('reported.tree_code', 'ours.block_code') }}
            or (ours.lags and {{ is_within('reported.tree_code', 'ours.group_code') }})
        )
where
    reported.is_rest and reported.reason = 'stated' and reported.taken_from = 'calculated'
    and reported.amount_t <> 0

union
select {{ entry }} from ours
anti join reported
    on
        {{ same('ours', 'reported', 'inventory region year gas') }} and reported.taken_from = 'reported'
        and {{ is_within('reported.tree_code', 'ours.stated_code') }}
where ours.taken_from = 'reported' and ours.block_reason = 'only_calculated' and ours.emissions_t > 0
