-- Incineration and open burning. IPCC 2006 vol. 5, ch. 5, and the Guidebook's Tier 1 for air pollutants.
with burnt as (
    select
        *,
        -- Eq. 5.7, on the basis that the factor needs
        mass_t * case when is_partly_burnt then burnt_fraction else 1 end
        * case when needs_drying then dry_matter when needs_wetting then 1 / nullif(dry_matter, 0) else 1 end as burnt_t
    from {{ ref('int_burning__inputs') }}
)

select
    inventory, region, year, category, source, gas,
    'combustion' as stage,
    case
        -- Eq. 5.1 and 5.2
        when is_from_carbon and gas = 'CO2'
            then burnt_t * carbon_fraction * fossil_fraction * burning_oxidation * 44 / 12
        when is_from_carbon then burnt_t * carbon_fraction * (1 - fossil_fraction) * burning_oxidation * 44 / 12
        -- Eq. 5.4 and 5.5. A tonne times a g/kg is a kg.
        when is_per_dry then burnt_t * ef_burning_dry / 1000
        else burnt_t * ef_burning / 1000
    end as emissions_t
from burnt
