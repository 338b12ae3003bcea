{{ config(materialized='ephemeral') }}
-- The reported keys that leave a gap in the total: NE, FX, and a C that no parent holds.
{% set entry = 'inventory, region, year, pool, gas, tree_code as code' %}
with reported as (
    select * from {{ ref('int_reported_owners') }}
),

ours as (
    select * from {{ ref('int_estimate_owners') }} where not is_memo
),

tree as (
    {{ ancestors('(select tree_code as code from reported union all select tree_code from ours)') }}
),

-- An import explains each key that it writes. The first version of import wrote no explanations.
explained_imports as (
    select distinct region from {{ input('explanations') }} where for_key is not null
),

explained_as_confidential as (
    {{ per_inventory("(select * from " ~ input('explanations') ~ " where for_key = 'C')") }}
),

-- A C that the submission does not have is in none of its remainders.
typed_keys as (
    select line_id, true as is_typed
    from (select * from reported where notation_key like '%C%') as hidden
    semi join explained_imports using (region)
    anti join explained_as_confidential as explained
        on
            {{ applies_to('explained', 'hidden') }} and explained.category = hidden.tree_code
            and (coalesce(explained.year, hidden.year) = hidden.year or hidden.is_held or not hidden.is_imported)
),

-- Reported keys that leave no gap: a C below a parent's remainder, and an NE above an estimate of ours
settled_keys as (
    select reported.line_id
    from reported
    left join typed_keys on reported.line_id = typed_keys.line_id
    inner join tree on reported.tree_code = tree.code
    semi join reported as parents
        on
            {{ same('reported', 'parents', 'inventory region year gas') }} and tree.ancestor = parents.tree_code
            and parents.amount_t <> 0 and not (parents.is_imported and typed_keys.is_typed is not null)
            and (parents.name = '' or parents.is_remainder or parents.tree_code <> reported.tree_code)
    where reported.notation_key like '%C%' and reported.notation_key not like '%NE%'
    union all
    select reported.line_id
    from reported
    inner join tree on reported.tree_code = tree.ancestor
    semi join (select * from ours where taken_from = 'calculated') as below
        on {{ same('reported', 'below', 'inventory region year gas') }} and tree.code = below.tree_code
    where reported.amount_t is null
),

-- Without those explanations, the reference alone declares an imported key.
self_declared as (
    select line_id, true as is_self_declared
    from (select * from reported where is_imported and amount_t is null) as imported
    anti join explained_imports using (region)
)

select distinct
    {{ entry }},
    'key' as kind,
    notation_key,
    is_self_declared is not null or notation_key = 'FX' as needs_no_words
from reported
left join self_declared using (line_id)
anti join settled_keys using (line_id)
where taken_from = 'reported' and ({{ is_gap('notation_key') }} or notation_key = 'FX')
