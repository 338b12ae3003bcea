-- Fuel in net TJ: the national figures, and the plants' entries in the registers.
{% set columns = 'inventory, region, year, fuel, plant, register, value, unit, basis, notation_key, input_file, input_row' %}
with given as (
    select {{ columns }}, sector, quantity_id, true as is_national
    from ({{ series_of('fuel_use') }}) as national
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
),

factors as (
    select
        *,
        {{ only_if('calorific_value', "unit = 't'") }},
        {{ only_if('net_to_gross', "basis = 'gross'") }}
    from ({{ with_factors('placed', ['calorific_value', 'net_to_gross', 'split_threshold'], ['category', 'sector', 'fuel']) }}) as resolved
)

select
    *,
    {{ product('energy', ['fuel_use', 'calorific_value_used', 'net_to_gross_used'], "case when unit = 't' then 1e-3 else 1 end") }},
    case when fuel_use = 0 then 0 else energy_value end as fuel_tj
from factors
