-- The terms of int_biological__emissions.
with treated as (
    select
        *,
        {{ flow_factors() }},
        {{ only_if('ef_biological', 'not is_gross') }},
        {{ only_if('ef_biological_gross', 'is_gross') }},
        case gas when 'CH4' then '4.1' else '4.2' end as gas_equation,
        case when is_gross or ef_biological_is_own then 2 else 1 end as flow_tier
    from {{ ref('int_biological__inputs') }}
),

recovered as (
    select
        *,
        {{ derived(
            'share_of_recovery', value_sql='share', unit='fraction',
            reference='what this waste generates over all that share the recovery, and any measure',
            variable_sql='region, year, route, source',
            when_sql='share <> 1'
        ) }} as share_of_recovery
    from {{ ref('int_biological__recovery') }}
)

-- Mass x EF - R. Recovery is subtracted only from a gross factor.
{{ term(
    'treated', gas_sql='gas', stage='treatment', equation_sql='gas_equation',
    factors=['ef_biological_used', 'ef_biological_gross_used'], derived=flow_factor_names(), constant='1e-3',
    by=['part'], floor_group_sql="case when is_gross then 'gross' end", tier_sql='flow_tier'
) }}
from treated

union all
{{ term(
    'recovered', gas_sql='gas', stage='treatment', equation='4.1',
    factors=['landfill_gas'], derived=['share_of_recovery'], constant='-1',
    by=['item'], floor_group='gross', tier=2
) }}
from recovered
