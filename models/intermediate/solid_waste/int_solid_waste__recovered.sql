-- CH4 that is recovered, with what the measures do to it. Where it is NE or C, the estimate is not complete. That does
-- not hold for an imported factor of composting or digestion, which gives the reported emission with what was reported.
{% set columns = 'inventory, region, year, route, site, item, input_file, input_row' %}
select
    given.{{ columns.split(', ') | join(', given.') }},
    given.value as landfill_gas,
    given.quantity_id as landfill_gas_id,
    given.notation_key as landfill_gas_key,
    greatest(1 + coalesce(sum(measures.relative_change * {{ phased_in('given.year') }}), 0), 0) as measure_scale
from ({{ series_of('landfill_gas') }}) as given
left join {{ ref('stg_measures') }} as measures
    on
        {{ same('given', 'measures', 'inventory input_table') }}
        and {{ reaches('measures', 'given', ['region', 'route', 'site']) }} and given.year > measures.first_year
where
    given.value > 0
    or {{ is_gap('given.notation_key') }} and (given.route = 'landfill' or given.reference not like '%(submission: %')
group by given.{{ columns.split(', ') | join(', given.') }}, given.value, given.quantity_id, given.notation_key
