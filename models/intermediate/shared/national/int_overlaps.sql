-- Pairs that both count and may hold the same emission. Naming both in `coverage` settles a pair.
{% set same_gas = 'inventory region year gas' %}
{% set ours = 'ours.inventory, ours.region, ours.year, ours.category, ours.gas, ours.pool, ours.tree_code' %}
with ours as (
    select * from {{ ref('int_estimate_owners') }} where is_counted and emissions_t > 0
),

reported as (
    select *, amount_t / weight as reported_t
    from {{ ref('int_reported_owners') }}
    anti join {{ ref('int_kept_pollutants') }} as kept using (inventory, region, gas, tree_code)
    where taken_from = 'reported' and amount_t > 0
),

pairs as (
    -- A reported parent of our estimate, or another part of what our inputs cover
    select {{ ours }}, ours.emissions_t, ours.reason, reported.code, reported.reported_t, reported.reason as its_reason
    from ours
    inner join reported on {{ same('ours', 'reported', same_gas) }}
    inner join {{ ref('int_reported_codes') }} as codes
        on
            {{ same('reported', 'codes', 'scheme code') }} and (reported.pool <> 'CO2e') = codes.is_pollutant
            and ours.block = codes.block
    where
        (codes.relation in ('same', 'within') and reported.estimated_category is null)
        or reported.tree_code = ours.parent_code

    -- The neighbours of a category that is reported as IE
    union
    select {{ ours }}, ours.emissions_t, ours.reason, reported.code, reported.reported_t, reported.reason
    from ours
    inner join reported on {{ same('ours', 'reported', same_gas) }}
    where
        ours.is_included_elsewhere
        and {{ is_below('reported.tree_code', parent_of('ours.tree_code')) }}
),

between_categories as (
    select
        inventory, region, year, category, gas, pool, tree_code, emissions_t,
        'the reported ' || {{ listed('code') }} as other,
        sum(reported_t) as other_t
    from pairs
    where reason <> 'stated' or its_reason <> 'stated'
    group by inventory, region, year, category, gas, pool, tree_code, emissions_t

    -- What the methods know of their own inputs
    union all
    select {{ ours }}, known.emissions_t, known.other, known.other_t
    from ({{ rows_of('overlaps') }}) as known
    inner join ours on {{ same('known', 'ours', same_gas ~ ' category') }}
    inner join ours as others on {{ same('known', 'others', same_gas) }} and known.other_category = others.category
    where ours.reason <> 'stated' or others.reason <> 'stated'
),

found as (
    select *, 'Remove one; or, if they are apart, name both categories in coverage or accept this finding.' as remedy
    from between_categories

    -- Figures that may hold an estimate of ours, whatever `coverage` says
    union all
    select {{ ours }}, held.emissions_t, held.other, held.other_t, held.remedy
    from ({{ rows_of('holders') }}) as held
    inner join ours on {{ same('held', 'ours', same_gas ~ ' category') }}

    union all
    select
        inventory, region, year, replace(tree_code, '.', ''), gas, pool, tree_code, reported_t,
        'the remainder of ' || holder_code || ' in reported_emissions',
        holder_t,
        {{ text('The submission has C for [tree_code]. Set the remainder to 0 if it holds nothing else. Otherwise take
            this figure out of it, and accept this finding for [year].') }}
    from {{ ref('int_disclosed_figures') }}
    where holder_t > 0

    -- Rows that are numbered in different schemes do not check each other as parent and child do.
    union all
    select
        own.inventory, own.region, own.year, replace(own.tree_code, '.', ''), own.gas, own.pool, own.tree_code,
        sum(own.reported_t),
        'the reported ' || other.code || ' of the scheme ' || other.scheme,
        other.reported_t,
        'Keep one of the two rows, or give both in one scheme; or, if they are apart, accept this finding.'
    from reported as own
    inner join reported as other on {{ same('own', 'other', same_gas) }} and own.numbering < other.numbering
    where
        ({{ is_within('own.tree_code', 'other.tree_code') }} or {{ is_below('other.tree_code', 'own.tree_code') }})
        and least(length(own.tree_code), length(other.tree_code)) > 1 and not own.is_rest and not other.is_rest
    group by
        own.inventory, own.region, own.year, own.gas, own.pool, own.tree_code,
        other.code, other.scheme, other.reported_t
),

accepted as (
    {{ per_inventory("(select * from " ~ input('accepted_findings') ~ " where check_name = 'overlap')") }}
)

select found.*, count(accepted.reason) > 0 as is_accepted
from found
left join accepted
    on
        {{ applies_to('accepted', 'found') }}
        and coalesce(accepted.year, found.year) = found.year
        and coalesce(accepted.category, found.category) = found.category
        and accepted.source is null
group by all
