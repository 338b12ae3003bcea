{{ config(materialized='ephemeral') }}
-- Reported figures that stand in place of a C, each beside the nearest remainder above it, which held the confidential
-- amount. A remainder that is zero has given it up.
with explained_as_confidential as (
    {{ per_inventory("(select * from " ~ input('explanations') ~ " where for_key = 'C')") }}
),

disclosed as (
    select inventory, region, year, gas, pool, tree_code, sum(amount_t / weight) as reported_t
    from {{ ref('int_reported_owners') }} as reported
    semi join explained_as_confidential as explained
        on
            {{ applies_to('explained', 'reported') }} and explained.category = reported.tree_code
            and coalesce(explained.year, reported.year) = reported.year
    anti join (select * from {{ ref('int_reported_owners') }} where contains(notation_key, 'C')) as still_confidential
        using (inventory, region, year, gas, tree_code)
    -- Beside an estimate of ours, the C is that of a fuel.
    where taken_from = 'reported' and amount_t > 0 and not is_remainder and estimated_category is null
    group by inventory, region, year, gas, pool, tree_code
)

select disclosed.*, above.tree_code as holder_code, above.amount_t / above.weight as holder_t
from disclosed
inner join {{ ref('int_reported') }} as above
    on
        {{ same('disclosed', 'above', 'inventory region year gas') }}
        and {{ is_within('disclosed.tree_code', 'above.tree_code') }}
where above.is_rest
qualify row_number() over (
    partition by disclosed.inventory, disclosed.region, disclosed.year, disclosed.gas, disclosed.tree_code
    order by length(above.tree_code) desc
) = 1
