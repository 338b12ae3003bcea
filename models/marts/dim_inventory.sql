select
    inventory, edition, gwp, domestic_method, industrial_method, combustion_method,
    base_year, baseline, first_projected_year, note,
    fgas_base_year, waste_method, first_year,
    coalesce({{ as_fraction('key_category_threshold') }}, {{ threshold('key_approach_1') }}) as key_category_threshold
from {{ ref('int_inventories') }}
