-- Each flow that is composted or digested, with each gas and its factor.
-- Table 4.1 takes N2O from digestion as negligible.
with treated as (
    select flows.*, flows.kind as source, gases.gas
    from {{ ref('int_solid_waste__flows') }} as flows
    cross join (select 'CH4' as gas union all select 'N2O') as gases
    where flows.route in ('composting', 'anaerobic_digestion')
)

select *, gas = 'CH4' and ef_biological_gross is not null as is_gross
from ({{ with_factors(
    'treated', ['ef_biological', 'ef_biological_gross'], ['route', 'waste', 'site', 'waste_basis', 'gas']
) }}) as factors
where route = 'composting' or gas = 'CH4' or ef_biological_is_own
