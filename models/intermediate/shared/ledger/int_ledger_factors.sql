-- Each factor that is in the ledger once, however many terms have it. The constants are left out.
{% set columns = ['parameter', 'variable_id', 'value', 'low', 'high', 'unit', 'origin', 'reference', 'is_activity'] %}
select {{ columns | join(', ') }}
from {{ ref('int_quantities') }} as quantities
semi join (select distinct {{ each_of('factor_ids') }} as quantity_id from {{ ledger_terms() }}) as ids
    using (quantity_id)
where value is not null

union

select factor.{{ columns | join(', factor.') }}
from (select {{ each_of('derived') }} as factor from {{ ledger_terms() }}) as factors
where factor.value is not null
