{{ config(materialized='ephemeral') }}
-- The figures of `reported_cells` that stand at or above a fuel which is no longer confidential. Each holds that fuel's
-- confidential amount, which cannot be told from the rest.
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with official as (
    select * from {{ ref('crt_details__written') }} where name is null
),

-- The group of each fuel's row. A parent has diesel oil among its liquid fuels.
fuel_groups as (
    select distinct label as fuel, coalesce(part_of, fuel) as fuel_group from {{ ref('crt_fuel_rows') }}
),

-- Fuels that were confidential, and for which the inputs now have a figure, or another key for the activity
disclosed as (
    select distinct {{ row }}, fuel_group
    from (select {{ cell }} from official where contains(notation_key, 'C')) as confidential
    inner join {{ ref('crt_amounts') }} using ({{ cell }})
    inner join fuel_groups using (fuel)
    where
        has_own_entry and quantity in ('activity', 'emissions')
        and (our_value is not null or (quantity = 'activity' and not contains(coalesce(our_key, notation_key), 'C')))
)

select {{ cell }}
from (select * from official left join fuel_groups using (fuel) where value is not null) as cells
semi join disclosed
    on
        {{ same('cells', 'disclosed', 'inventory region year') }}
        and {{ is_within('disclosed.code', 'cells.code') }}
        and coalesce(cells.fuel_group, disclosed.fuel_group) = disclosed.fuel_group
