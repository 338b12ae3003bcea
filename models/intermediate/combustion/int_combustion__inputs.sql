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
        sectors.category,
        -- Transport and its like have greenhouse gases only.
        chapters.category is null or chapters.chapter is not null as has_pollutants
    from given
    inner join {{ ref('int_scopes') }} as scopes on {{ same('given', 'scopes', 'inventory region') }}
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('given', 'sectors', 'inventory sector') }}
    left join {{ ref('combustion_chapters') }} as chapters on sectors.category = chapters.category
)

select
    *,
    {{ energy_route() }}
from ({{ with_factors('placed', energy_factors() + ['split_threshold'], ['sector', 'fuel']) }}) as factors
