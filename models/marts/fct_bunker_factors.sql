with terms as (
    select * from {{ ledger_terms() }} as ledger
    semi join {{ ref('fct_bunker_terms') }} as bunkers using (term_id)
)

select term_id, parameter, variable_id, value, unit, low, high, origin, reference, is_activity
from ({{ factors_of('terms') }}) as factors
semi join {{ ref('fct_bunker_terms') }} as bunkers using (term_id)
