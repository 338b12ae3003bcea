-- The terms of int_biological__emissions.
{{ term(
    'treated', "case gas when 'CH4' then '4.1' else '4.2' end", 'gas', 'treatment', ['ef_biological_used', 'ef_biological_gross_used'], '1e-3',
    flow_factor_names(), by='part', floor="case when is_gross then 'gross' end", tier='case when is_gross or ef_biological_is_own then 2 else 1 end'
) }}
from (
    select *, {{ flow_factors() }}, {{ only_if('ef_biological', 'not is_gross') }}, {{ only_if('ef_biological_gross', 'is_gross') }}
    from {{ ref('int_biological__inputs') }}
) as treated

union all
{{ term('recovered', '4.1', 'gas', 'treatment', ['landfill_gas'], '-1', ['share_of_recovery'], by='item', floor="'gross'", tier='2') }}
from (
    select
        *,
        {{ derived(
            'share_of_recovery', 'share', 'fraction', "'what this waste generates over all that share the recovery, and any measure'",
            'region, year, route, source', when='share <> 1'
        ) }} as share_of_recovery
    from {{ ref('int_biological__recovery') }}
) as recovered
