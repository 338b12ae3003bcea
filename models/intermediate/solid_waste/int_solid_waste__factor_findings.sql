{{ config(materialized='ephemeral') }}
-- The user's factors for one basis beside mass on the other.
with flows as (
    select distinct inventory, region, category, route, waste, site, waste_basis
    from {{ ref('int_solid_waste__flows') }}
    where mass_t > 0 and category is not null
),

own as (
    select * from {{ ref('int_own_factors') }} where parameter in ('doc', 'ef_biological', 'ef_biological_gross')
),

-- The masses that a factor would reach, whatever their basis, unless another factor names their basis
reached as (
    select
        own.inventory, own.region, own.parameter, own.input_file, own.input_row, own.waste_basis,
        flows.waste_basis as mass_basis
    from own
    inner join flows
        on
            {{ same('own', 'flows', 'inventory region') }}
            and {{ reaches('own', 'flows', ['category', 'route', 'waste', 'site']) }}
            and (own.parameter = 'doc') = (flows.route = 'landfill')
            and flows.route not in ('incineration', 'open_burning')
    anti join own as named
        on
            {{ same('own', 'named', 'inventory region parameter gas') }}
            and flows.waste_basis = named.waste_basis
            and {{ reaches('named', 'flows', ['category', 'route', 'waste', 'site']) }}
)

{{ finding(
    'warning', 'factor_basis',
    'this doc is for [waste_basis] mass, so the [mass_basis] mass of that waste does not take it. Give a doc with basis
    [mass_basis].',
    'row inventory region', cause='doc beside [mass_basis] mass', stake=unknown_stake()
) }}
from reached
where parameter = 'doc'

union all
{{ finding(
    'warning', 'factor_basis',
    'this [parameter] has no basis, and multiplies both wet and dry mass. Give its basis.',
    'row inventory region', cause='[parameter] for wet and dry mass'
) }}
from reached
where waste_basis = ''
group by inventory, region, parameter, input_file, input_row
having count(distinct mass_basis) = 2
