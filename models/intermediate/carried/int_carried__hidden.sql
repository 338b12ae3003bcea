{{ config(materialized='ephemeral') }}
-- The emissions that a submission has as C or IE. The total of a row has no fuel.
select
    cells.inventory, cells.region, cells.category as code, cells.gas, cells.fuel as label, labels.fuel,
    contains(upper(cells.text), 'C') as is_confidential,
    coalesce(cells.first_year, 0) as first_year, coalesce(cells.last_year, 9999) as last_year
from ({{ per_inventory(input('reported_cells')) }}) as cells
left join (select distinct label, fuel from {{ ref('crt_fuel_rows') }}) as labels on cells.fuel = labels.label
where
    cells.quantity = 'emissions' and cells.name is null
    and (contains(upper(cells.text), 'C') or contains(upper(cells.text), 'IE'))
