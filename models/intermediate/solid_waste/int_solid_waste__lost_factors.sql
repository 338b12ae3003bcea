-- Waste that is named in place of `unspecified`, and so is not reached by the user's factor for that.
with own as (
    select
        * {{ without() }} (gas),
        -- A gross factor is of CH4, and need not say so.
        case when parameter = 'ef_biological_gross' then 'CH4' else gas end as gas
    from {{ ref('int_own_factors') }}
    where parameter in ('ef_biological', 'ef_biological_gross', 'ef_burning', 'ef_burning_dry')
),

flows as (
    select distinct inventory, region, year, category, route, waste, site
    from {{ ref('int_solid_waste__flows') }}
    where mass_t > 0 and category is not null
),

unspecified as (
    select * from flows where waste = 'unspecified'
),

lost as (
    select flows.*, own.gas
    from flows
    inner join own
        on {{ same('own', 'flows', 'inventory region route') }} and own.waste = 'unspecified'
    anti join unspecified on {{ same('flows', 'unspecified', 'inventory region year route') }}
    anti join own as named
        on
            {{ same('own', 'named', 'inventory region gas') }}
            and (named.parameter like 'ef_burning%') = (own.parameter like 'ef_burning%')
            and {{ reaches('named', 'flows', ['category', 'route', 'waste', 'site']) }}
)

{{ finding(
    'warning', 'factor_lost',
    '[waste] on the route [route] takes the default for [gases] in [year], and not your factor for unspecified waste.
    To keep yours, give it for [waste] in factors.',
    'inventory region year category gases', cause='[waste] in place of unspecified'
) }}
from (
    select inventory, region, year, category, route, waste, {{ listed('gas') }} as gases
    from lost
    group by inventory, region, year, category, route, waste
) as by_waste
