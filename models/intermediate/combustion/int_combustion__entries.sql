{{ config(materialized='ephemeral') }}
-- The registers' fuel entries, with the LCP register's names resolved: Ricardo's Table 1, and the user's choices.
with given as (
    select
        *,
        max(case when fuel = 'coal' then value end) over (partition by inventory, region, year, plant, register)
            as coal_value
    from {{ ref('int_given') }}
    where input_table = 'plant_fuel_use'
),

choices as (
    {{ per_inventory(input('plant_choices')) }}
),

resolved as (
    select
        given.* {{ without() }} (fuel),
        given.fuel as reported_fuel,
        choices.fuel is null and defaults.code is not null as is_assumed,
        coalesce(
            choices.fuel,
            case when given.fuel = 'other_solid_fuel' and given.value = given.coal_value then 'duplicate' end,
            defaults.code,
            given.fuel
        ) as fuel
    from given
    left join choices
        on
            {{ same('given', 'choices', 'inventory region plant') }}
            and given.fuel = choices.reported_fuel
            and coalesce(choices.year, given.year) = given.year
            and given.register = 'lcp'
    left join {{ ref('extract_codes') }} as defaults
        on defaults.kind = 'lcp_default' and given.fuel = defaults.published
    qualify row_number() over (
        partition by given.series_id, given.year order by choices.precedence desc, choices.year nulls last
    ) = 1
)

select
    *,
    -- A plant is in one sector in a year: that of its largest entry, with the LCP register first.
    first_value(sector) over (
        partition by inventory, region, year, plant order by register desc, value desc nulls last, sector
    ) as plant_sector
from resolved
