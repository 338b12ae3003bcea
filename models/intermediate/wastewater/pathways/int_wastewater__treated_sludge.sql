-- Sludge that is treated at the works, beside each gas that its route emits, with the factors.
with estimated as (
    select distinct inventory, region, year, category, method, industry
    from {{ ref('int_wastewater__inputs') }}
    where has_tow and not is_outside and method <> 'uk_companies'
    union
    select inventory, region, year, category, method, industry from {{ ref('int_loads__sludge_inputs') }}
),

routed as (
    select
        given.inventory, given.region, given.year, given.industry,
        given.pathway, given.route, estimated.category, estimated.method,
        coalesce(nullif(given.industry, ''), nullif(given.pathway, ''), given.route) as source,
        concat_ws(' ', given.route, nullif(given.treatment, ''), given.basis) as part,
        given.value as sludge,
        given.quantity_id as sludge_id,
        case when given.basis = 'dry' then given.value end as dry_sludge_t,
        case when given.basis = 'dry' then 1 end as sludge_as_dry_mass,
        emitted.gas
    from ({{ series_of('sludge') }}) as given
    inner join estimated on {{ same('given', 'estimated', 'inventory region year industry') }}
    inner join (
        select 'anaerobic_digestion' as route, 'CH4' as gas
        union all select 'composting_onsite', 'CH4'
        union all select 'composting_onsite', 'N2O'
        union all select 'incineration_onsite', 'N2O'
    ) as emitted on given.route = emitted.route
)

{{ with_factors(
    'routed', ['ef_digestion', 'ef_composting', 'ef_incineration'], ['industry', 'pathway', 'route', 'gas']
) }}
