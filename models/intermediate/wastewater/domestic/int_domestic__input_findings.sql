{{ config(materialized='ephemeral') }}
{{ finding(
    'warning', 'protein_implausible',
    'this is [#value] g a person a day. Check the unit.',
    'row region year', 'value', cause='protein out of range'
) }}
from {{ observations_to_check() }} as given
where input_table = 'protein' and value not between {{ threshold('least_protein') }} and {{ threshold('most_protein') }}
