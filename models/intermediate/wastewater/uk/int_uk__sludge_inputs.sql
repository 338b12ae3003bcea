with sludge as (
    select *, coalesce(nullif(route, ''), 'works') as source, 'CH4' as gas from {{ ref('int_uk__returns') }}
)

{{ with_factors('sludge', ['sludge_factor', 'b0', 'mcf_discharge', 'ef_composting'], ['route', 'gas']) }}
