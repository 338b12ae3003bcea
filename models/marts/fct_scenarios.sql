with scenarios as (
    select inventory, baseline from {{ ref('int_inventories') }} where baseline is not null
)

select
    scenarios.inventory,
    scenarios.baseline,
    ours.region,
    ours.year,
    ours.category,
    ours.gas,
    ours.emissions_t,
    theirs.emissions_t as baseline_t,
    {{ difference('ours.emissions_t', 'theirs.emissions_t') }} as difference_t,
    {{ difference('ours.co2e_t', 'theirs.co2e_t') }} as difference_co2e_t,
    100 * difference_t / nullif(theirs.emissions_t, 0) as difference_pct,
    ours.is_projected,
    ours.is_complete and coalesce(theirs.is_complete, true) as is_complete
from scenarios
inner join {{ ref('fct_emissions') }} as ours on scenarios.inventory = ours.inventory
left join {{ ref('fct_emissions') }} as theirs
    on scenarios.baseline = theirs.inventory and {{ same('ours', 'theirs', 'region year category gas') }}
