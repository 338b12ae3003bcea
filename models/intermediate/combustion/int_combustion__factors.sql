-- Each fuel and size with each gas and its factor. Greenhouse gases come from the fuel unsplit.
with splits as (
    select * from {{ ref('int_combustion__splits') }}
),

{% set columns = 'inventory, region, year, method, category, sector, fuel, fuel_tj, ' ~ product_columns('energy') %}
wanted_factors as (
    select {{ columns }}, size_class, size_share, share, share_id, register_share, gases.gas
    from splits
    inner join {{ ref('gases') }} as gases on gases.kind = 'pollutant'
    where size_share > 0
    union all
    select {{ columns }}, 'unsplit', 1, 1, null, null, gases.gas
    from (select * from {{ ref('int_combustion__fuel') }} where is_national) as national
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
    inner join {{ ref('gases') }} as gases
        on gases.gas in ('CH4', 'N2O', case when fuels.ipcc_group = 'biomass' then 'CO2_biogenic' else 'CO2' end)
),

joined as (
    select
        factors.*,
        implied.implied_g_gj * coalesce(factors.ef_combustion_scale, 1) as implied_g_gj,
        implied.measured_share,
        implied.plant_fuel_tj,
        implied.reporting_plants,
        implied.origin as implied_origin,
        implied.variable_year,
        implied.reference as implied_reference,
        -- Reports beat a default and a general factor of the user's, but not one that names the size.
        implied.implied_g_gj is not null and not coalesce(factors.ef_combustion_names_size, false) as is_implied
    from ({{ with_factors(
        'wanted_factors', ['ef_combustion'], ['category', 'sector', 'fuel', 'size_class', 'gas'], ['fuel', 'gas'], ranges=true
    ) }}) as factors
    left join {{ ref('int_combustion__implied') }} as implied
        on {{ same('factors', 'implied', 'inventory region year sector fuel size_class gas') }}
)

select
    * {{ without() }} (variable_year, implied_reference),
    case when is_implied then implied_g_gj else ef_combustion end as factor_g_gj,
    {{ only_if('ef_combustion', 'not is_implied') }},
    {{ derived(
        'ef_combustion', 'implied_g_gj', 'g/GJ', 'implied_reference', 'region, sector, fuel, size_class, gas, variable_year',
        low='implied_g_gj * coalesce(ef_combustion_low / nullif(ef_combustion, 0), 1)',
        high='implied_g_gj * coalesce(ef_combustion_high / nullif(ef_combustion, 0), 1)',
        origin='implied_origin', when='is_implied'
    ) }} as implied_factor
from joined
