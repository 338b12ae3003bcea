{% set terms = '(select * from ' ~ ref('int_terms') ~ ' where emissions_t is not null and kept > 0)' %}
{% set columns = ['parameter', 'variable_id', 'split_id', 'value', 'unit', 'low', 'high', 'maximum', 'origin', 'reference', 'is_activity'] %}
select ids.term_id, quantities.{{ columns | join(', quantities.') }}
from (select term_id, {{ each_of('factor_ids') }} as quantity_id from {{ terms }}) as ids
inner join {{ ref('int_quantities') }} as quantities on ids.quantity_id = quantities.quantity_id
where quantities.value is not null

union all

select term_id, factor.{{ columns | join(', factor.') }}
from (select term_id, {{ each_of('derived') }} as factor from {{ terms }}) as factors
where factor.value is not null

union all

select
    term_id, 'constant', printf('constant|%.9e', constant), null, constant, 'ratio', constant, constant, null,
    'constant', 'sign and unit conversions', false
from {{ terms }}

union all

select
    term_id, 'share_not_measured', 'share_not_measured|' || term_key, null, kept, 'fraction', kept, kept, 1,
    'derived', 'the part that no measured emission replaces', false
from {{ terms }}
where kept < 1
