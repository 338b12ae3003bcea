{{ config(materialized='ephemeral') }}
-- Carried emissions that do not count, or that count without their fuel.
{{ finding(
    'warning', 'carried_unused',
    'these [#value] t of [gas] from [category] in [year] give way to [gives_way_to], and do not count. Remove the row.',
    'row inventory region year category gas', cause='[gives_way_to]', stake=tonnes_at_stake('value')
) }}
from {{ ref('int_carried__inputs') }}
where gives_way_to is not null and value > 0

union all
-- A submission may itself have an emission beside NO, so this is asked only of a fuel that was confidential.
{{ finding(
    'warning', 'carried_without_fuel',
    'these [#value] t of [gas] from [fuel] in [source] still count in [year], though fuel_use now has none of that
    confidential fuel. Set this row to 0.',
    'row inventory region year category gas', cause='the fuel does not occur', stake=tonnes_at_stake('value')
) }}
from {{ ref('int_carried__inputs') }} as carried
semi join ({{ series_of('fuel_use') }}) as burnt
    on
        {{ same('carried', 'burnt', 'inventory region year fuel') }} and carried.source = burnt.sector
        and (burnt.value = 0 or burnt.notation_key = 'NO')
semi join (
    select cells.region, cells.first_year, cells.last_year, sectors.inventory, sectors.sector, labels.fuel
    from {{ input('reported_cells') }} as cells
    inner join {{ ref('stg_sectors') }} as sectors on cells.category = sectors.crt_code
    inner join {{ ref('crt_fuel_rows') }} as labels on cells.fuel = labels.label
    where cells.quantity = 'activity' and cells.name is null and upper(cells.text) = 'C'
) as confidential
    on
        {{ same('carried', 'confidential', 'inventory region fuel') }} and carried.source = confidential.sector
        and carried.year between coalesce(confidential.first_year, 0) and coalesce(confidential.last_year, 9999)
where gives_way_to is null and value > 0
