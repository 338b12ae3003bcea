-- Each fuel's supply in TJ, with its carbon content and the fractions that are excluded and oxidised.
with flows as (
    select
        flows.*,
        -- "Oil" as one fuel is produced as crude. Beside crude oil, it is what refineries make.
        fuels.is_primary or fuels.fuel <> fuels.factor_fuel and not bool_or(
            fuels.is_primary and coalesce(flows.flow_tj, 0) <> 0
        ) over (partition by flows.inventory, flows.region, flows.year, flows.ipcc_group) as is_primary
    from {{ ref('int_reference__flows') }} as flows
    inner join {{ ref('stg_fuels') }} as fuels on flows.fuel = fuels.fuel
),

fuels as (
    select
        inventory, region, year, fuel, is_primary,
        ipcc_group as fuel_group,
        {% for flow in [
            'production', 'recovered', 'imports', 'exports', 'bunkers', 'stock_change', 'non_energy', 'made'
        ] %}
            coalesce(sum(case when flow = '{{ flow }}' then flow_tj end), 0) as {{ flow }}_tj,
        {% endfor %}
        -- What is made from other fuels is in no equation, so a gap in it leaves the result complete.
        {{ listed("case
            when " ~ is_gap('notation_key') ~ " and flow <> 'made' and (flow <> 'production' or is_primary) then flow
        end") }} as unknown_flows,
        max(missing) as missing,
        'reference_approach' as sector,
        '' as category,
        '' as method,
        case when ipcc_group = 'biomass' then 'CO2_biogenic' else 'CO2' end as gas
    from flows
    group by inventory, region, year, fuel, is_primary, ipcc_group
    having bool_or(flow_tj <> 0 or {{ is_gap('notation_key') }})
),

chosen as (
    select
        *,
        -- The user's factor for all CO2 of a fuel, which carbon_content becomes, serves here too.
        ef_combustion is not null and not reference_carbon_content_is_own as is_from_co2
    from ({{ with_factors(
        'fuels', ['reference_carbon_content', 'ef_combustion', 'excluded_fraction', 'oxidised_fraction'],
        ['sector', 'fuel', 'gas']
    ) }}) as factors
)

select
    *,
    case when is_from_co2 then ef_combustion / 1000 * 12 / 44 else reference_carbon_content end as carbon_content,
    case when is_from_co2 then ef_combustion_id else reference_carbon_content_id end as carbon_content_id
from chosen
