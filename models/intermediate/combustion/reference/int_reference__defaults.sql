{{ config(materialized='ephemeral') }}
-- The default carbon content of each fuel that a region supplies, with all of it oxidised, and all of its non-energy
-- use excluded.
with used as (
    -- Bunkers may come from fuel_use.
    select distinct inventory, region, fuel
    from {{ ref('int_given') }}
    semi join (select * from {{ ref('int_given') }} where input_table = 'fuel_supply') as supplied
        using (inventory, region)
    where input_table in ('fuel_supply', 'fuel_use')
),

published as (
    select fuels.fuel, 'reference_carbon_content' as parameter, value, low, high, reference
    from {{ ref('stg_fuels') }} as fuels
    inner join {{ ref('carbon_contents') }} as contents on fuels.factor_fuel = contents.fuel
    union all
    select fuel, 'excluded_fraction', 1, null, null, 'IPCC 2006 vol. 2 section 6.6' from {{ ref('stg_fuels') }}
    union all
    select fuel, 'oxidised_fraction', 1, null, null, 'IPCC 2006 vol. 2 section 6.7' from {{ ref('stg_fuels') }}
)

select
    inventory, region, parameter, fuel, value, low, high, reference,
    '' as sector,
    '' as gas,
    fuel as figure,
    0 as rank
from used
inner join published using (fuel)
