-- Fuel as it is given, nationally and in the registers, with the factors that make it net energy.
{% set columns -%}
    inventory, region, year, fuel, plant, register, value, unit, basis, notation_key, input_file, input_row
{%- endset %}
with given as (
    select {{ columns }}, sector, quantity_id, true as is_national
    from {{ ref('int_combustion__national_fuel') }}
    union all
    select {{ columns }}, plant_sector, null, false
    from {{ ref('int_combustion__entries') }}
    where fuel <> 'duplicate'
),

placed as (
    select
        given.* {{ without() }} (value, quantity_id),
        given.value as fuel_use,
        given.quantity_id as fuel_use_id,
        coalesce(scopes.combustion_method, 'tier2') as method,
        sectors.category
    from given
    inner join {{ ref('int_scopes') }} as scopes on {{ same('given', 'scopes', 'inventory region') }}
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('given', 'sectors', 'inventory sector') }}
)

select
    *,
    unit = 'm3' and (calorific_value_volume is not null or density is null) as is_by_volume,
    unit <> 'TJ' and not is_by_volume as is_by_mass,
    -- The default calorific values are net.
    basis = 'gross' and (not is_by_mass or calorific_value_is_own) as is_gross
from ({{ with_factors(
    'placed',
    ['calorific_value', 'calorific_value_volume', 'density', 'net_to_gross', 'split_threshold'],
    ['sector', 'fuel']
) }}) as factors
