{{ config(materialized='ephemeral') }}
{{ finding('error', 'unknown_code', '"[category]" has no wastewater. Use 5D1 or 5D2.', 'row', 'category') }}
from {{ observations_to_check() }} as given
where input_table = 'wastewater_volumes' and category not in ('5D1', '5D2')
