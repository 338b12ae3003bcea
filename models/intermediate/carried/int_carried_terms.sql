-- Emissions that are carried as they were reported: a term each, with no equation behind it.
{{ term('carried', gas_sql='gas', stage_sql='stage', equation='carried', factors=['carried_emissions'], by=['fuel']) }}
from (
    select
        inventory, region, year, category, gas, fuel,
        'carried' as method,
        coalesce(nullif(item, ''), 'carried') as source,
        coalesce(nullif(given.stage, ''), case when fuel <> '' then 'combustion' else 'treatment' end) as stage,
        value as carried_emissions,
        quantity_id as carried_emissions_id
    from ({{ series_of('carried_emissions') }}) as given
) as carried
