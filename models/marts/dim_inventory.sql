select
    inventory, edition, gwp, domestic_method, industrial_method, combustion_method,
    base_year, baseline, first_projected_year, note,
    fgas_base_year, waste_method, first_year
from {{ ref('int_inventories') }}
