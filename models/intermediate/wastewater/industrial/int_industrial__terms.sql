-- An industry of which a product, or the trade effluent, is NE or C has a number that is not complete.
with incomplete as (
    select inputs.*, inputs.industry as source, scopes.base_edition
    from {{ ref('int_industrial__inputs') }} as inputs
    inner join {{ ref('int_scopes') }} as scopes on {{ same('inputs', 'scopes', 'inventory region') }}
    where inputs.gap_key is not null
)

{{ term('incomplete', gas='CH4', stage='treatment', notation_key_sql='gap_key') }}
from incomplete

union all
{{ term('incomplete', gas='N2O', stage='treatment', notation_key_sql='gap_key') }}
from incomplete
where base_edition <> 'ipcc2006'
