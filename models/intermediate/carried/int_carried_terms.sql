-- Emissions that are carried as they were reported: a term each, with no equation behind it.
{{ term('carried', gas_sql='gas', stage_sql='stage', equation='carried', factors=['carried_emissions'], by=['fuel']) }}
from (
    select *, 'carried' as method, value as carried_emissions, quantity_id as carried_emissions_id
    from {{ ref('int_carried__inputs') }}
    where gives_way_to is null
) as carried
