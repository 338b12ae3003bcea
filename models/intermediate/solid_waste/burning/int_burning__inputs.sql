-- Each flow that is burnt, with each gas and its factors. An open fire has only the pollutants that have one.
with burnt as (
    select
        flows.*, flows.kind as source, gases.gas,
        gases.kind = 'pollutant' as is_pollutant,
        gases.gas like 'CO2%' as is_carbon
    from {{ ref('int_solid_waste__flows') }} as flows
    cross join {{ ref('gases') }} as gases
    inner join {{ ref('int_inventories') }} as choices on flows.inventory = choices.inventory
    where
        flows.route in ('incineration', 'open_burning')
        and choices.gases in ('all', case when gases.kind = 'pollutant' then 'pollutants' else 'greenhouse' end)
),

factors as (
    {{ with_factors(
        'burnt',
        [
            'dry_matter', 'carbon_fraction', 'fossil_fraction', 'burning_oxidation',
            'burnt_fraction', 'ef_burning', 'ef_burning_dry'
        ],
        ['route', 'waste', 'site', 'waste_basis', 'gas'], ranges=true
    ) }}
),

chosen as (
    select
        *,
        -- Under amounts, the mass is what burnt.
        route = 'open_burning' and (amount_table = 'waste_generation' or moved_from is not null) as is_partly_burnt,
        -- The user's factor first, and then the one on the basis of the mass.
        case
            when is_carbon then not ef_burning_is_own
            when ef_burning_is_own <> ef_burning_dry_is_own then ef_burning_dry_is_own
            else ef_burning_dry is not null and (waste_basis = 'dry' or ef_burning is null)
        end as is_per_dry,
        is_carbon and not ef_burning_is_own and not ef_burning_dry_is_own as is_from_carbon
    from factors
    where route = 'incineration' or not is_pollutant or coalesce(ef_burning_id, ef_burning_dry_id) is not null
)

select
    *,
    is_per_dry and waste_basis = 'wet' as needs_drying,
    -- A pollutant's factor that names the basis `dry` is for that mass as it is.
    not is_per_dry and waste_basis = 'dry'
    and not (is_pollutant and contains(coalesce(ef_burning_named_keys, ''), 'waste_basis')) as needs_wetting
from chosen
