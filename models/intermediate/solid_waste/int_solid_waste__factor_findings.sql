{{ config(materialized='ephemeral') }}
-- The user's factors for one basis beside mass on the other, or for waste that is split into its components;
-- and dry mass that cannot be converted.
with flows as (
    select distinct inventory, region, category, route, waste, site, waste_basis, origin
    from {{ ref('int_solid_waste__flows') }}
    where mass_t > 0 and category is not null
),

own as (
    select * from {{ ref('int_own_factors') }} where parameter in ('doc', 'ef_biological', 'ef_biological_gross')
),

-- The masses that a factor would reach, whatever their basis, unless another factor names their basis
reached as (
    select
        own.inventory, own.region, own.parameter, own.input_file, own.input_row, own.waste_basis, own.series_id,
        flows.waste_basis as mass_basis, flows.waste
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
),

-- Table 5.B has dry mass, and so the factors that an import works out are for that.
for_dry_mass as (
    select series_id from {{ ref('int_given') }} where input_table = 'factors' and {{ cites_submission('reference') }}
    union all
    select series_id from reached where mass_basis = 'dry' and waste = 'unspecified'
)

{{ finding(
    'warning', 'factor_basis',
    'this [parameter] is for [waste_basis] mass, so the [mass_basis] mass of that waste does not take it. Give one with
    basis [mass_basis].',
    'row inventory region', cause='[parameter] beside [mass_basis] mass', stake=unknown_stake()
) }}
from reached
where waste_basis <> ''

union all
{{ finding(
    'warning', 'factor_basis',
    'this [parameter] has no basis, and is for dry mass, but multiplies wet mass too. Give that mass dry, or add a row
    for this factor with basis wet: this value times the dry matter.',
    'row inventory region', cause='[parameter] for wet mass', stake=unknown_stake()
) }}
from reached
semi join for_dry_mass using (series_id)
where waste_basis = '' and mass_basis = 'wet' and waste = 'unspecified'

union all
{{ finding(
    'warning', 'factor_basis',
    'this [parameter] has no basis, and multiplies dry mass as it stands. Give its basis, wet or dry.',
    'row inventory region', cause='[parameter] for dry mass'
) }}
from reached
-- All waste together has one basis, and only factors that are made for it.
where waste_basis = '' and mass_basis = 'dry' and waste <> 'unspecified'
group by inventory, region, parameter, input_file, input_row

union all
{{ finding(
    'warning', 'factor_unused',
    'on the route [flows_route], [waste] waste is split into its components, so this [parameter] does not reach it.
    [remedy].',
    'row inventory region', cause='[parameter] for waste that is split', stake=unknown_stake()
) }}
from (
    select distinct
        given.inventory, given.region, given.parameter, given.waste, given.input_file, given.input_row,
        flows.route as flows_route,
        case
            when given.parameter like 'ef%' then 'Leave waste blank, or name each component'
            when flows.route = 'landfill' then 'Name each component, or give both the waste and the factor as bulk'
            else 'Name each component'
        end as remedy
    from {{ ref('int_own_factors') }} as given
    inner join flows
        on
            {{ same('given', 'flows', 'inventory region') }} and flows.origin = 'of ' || given.waste
            and {{ reaches('given', 'flows', ['category', 'route', 'site']) }}
    where
        flows.route = 'landfill' and given.parameter in ('doc', 'docf', 'decay_rate', 'landfill_mcf', 'delay_months')
        or flows.route in ('incineration', 'open_burning') and given.parameter in (
            'dry_matter', 'carbon_fraction', 'fossil_fraction', 'burning_oxidation', 'ef_burning', 'ef_burning_dry'
        )
) as unreached

union all
{{ finding(
    'warning', 'factor_basis',
    '[waste] on the route [route] is dry mass and has no dry_matter, so the reporting tables, which have wet mass, lack
    it. Give its dry_matter in factors.',
    'inventory region category', cause='no dry_matter for [waste]', stake=unknown_stake()
) }}
from {{ ref('int_solid_waste__dry_matter') }}
where waste_basis = 'dry' and mass_t > 0 and coalesce(dry_matter, 0) = 0
group by inventory, region, category, route, waste
