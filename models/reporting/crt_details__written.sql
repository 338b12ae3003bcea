{{ config(materialized=plumebook.stored_on_spark()) }}
-- The cells of `reported_cells`, less any CO2 from biomass that we calculate too.
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with every_cell as (
    select
        {{ row }}, name, coalesce(fuel, '') as fuel, quantity, coalesce(gas, '') as gas,
        value, whole, notation_key, share, share_of, coalesce(share_of_fuel, '') as share_of_fuel
    from {{ ref('fct_reported_cells') }}
),

-- Where all the biomass of a row is ours, so is its CO2. A folder may have that as a value too, and in the parents'.
biomass_of_ours as (
    select {{ row }}, max(case when gas = 'CO2' then value end) as co2_kt
    from every_cell
    inner join (select {{ cell }}, our_value from {{ ref('crt_amounts') }} where has_own_entry) as ours
        using ({{ cell }})
    where fuel = 'Biomass' and name is null and whole is null and value is not null
    group by {{ row }}
    having bool_or(quantity = 'activity' and abs(value) <= 1e-9 * our_value)
),

repeated as (
    select
        cells.inventory, cells.region, cells.year, cells.code, cells.fuel, cells.quantity, cells.gas,
        sum(ours.co2_kt) as repeated_kt
    from every_cell as cells
    inner join biomass_of_ours as ours
        on {{ same('cells', 'ours', 'inventory region year') }} and {{ is_within('ours.code', 'cells.code') }}
    where cells.fuel = 'Biomass' and cells.quantity = 'emissions' and cells.gas = 'CO2' and cells.name is null
    group by cells.inventory, cells.region, cells.year, cells.code, cells.fuel, cells.quantity, cells.gas
)

select
    {{ row }}, name, fuel, quantity, gas,
    case when name is null then value - coalesce(repeated_kt, 0) else value end as value,
    whole, notation_key, share, share_of, share_of_fuel
from every_cell
left join repeated using ({{ cell }})
