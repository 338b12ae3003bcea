-- Each fuel and size with each gas and its factor. Greenhouse gases come from the fuel unsplit.
{% set columns = 'inventory, region, year, method, category, sector, fuel' %}
with wanted_factors as (
    select {{ columns }}, size_class, size_tj as fuel_tj, gases.gas, true as is_split
    from {{ ref('int_combustion__splits') }}
    inner join {{ ref('gases') }} as gases on gases.kind = 'pollutant'
    where
        share > 0 and has_pollutants
        and inventory in (
            select inventory from {{ ref('int_inventories') }} as choices where choices.gases <> 'greenhouse'
        )
    union all
    select {{ columns }}, 'unsplit', fuel_tj, gases.gas, false
    from (select * from {{ ref('int_combustion__fuel') }} where is_national) as national
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
    inner join {{ ref('gases') }} as gases
        on gases.gas in ('CH4', 'N2O', case when fuels.ipcc_group = 'biomass' then 'CO2_biogenic' else 'CO2' end)
    where
        inventory in (select inventory from {{ ref('int_inventories') }} as choices where choices.gases <> 'pollutants')
),

joined as (
    select
        factors.*,
        -- Beyond the last year of the registers, a measure acts by as much as it has not yet.
        implied.implied_g_gj * coalesce(factors.ef_combustion_scale / nullif(implied.held_scale, 0), 1) as implied_g_gj,
        implied.measured_share,
        implied.plant_fuel_tj,
        implied.reporting_plants,
        implied.origin as implied_origin,
        implied.variable_year,
        implied.reference as implied_reference,
        -- Reports beat a default and a general factor of the user's, but not one that names the size.
        implied.implied_g_gj is not null
        and not coalesce(contains(factors.ef_combustion_named_keys, 'size_class'), false)
            as is_implied
    from ({{ with_factors(
        'wanted_factors', ['ef_combustion'], ['sector', 'fuel', 'size_class', 'gas'], ['fuel', 'gas'], ranges=true
    ) }}) as factors
    left join {{ ref('int_combustion__implied') }} as implied
        on {{ same('factors', 'implied', 'inventory region year sector fuel size_class gas') }}
)

select *, case when is_implied then implied_g_gj else ef_combustion end as factor_g_gj
from joined
