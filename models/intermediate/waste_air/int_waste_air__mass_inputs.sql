-- Each flow that is composted, digested or deposited, with each air pollutant that has a factor for its mass.
with wanted as (
    select inventory, region, 'composting' as route, 'NH3' as gas from {{ ref('int_waste_air__regions') }}
    union
    select inventory, region, route, gas from {{ ref('int_waste_air__own_gases') }} where parameter <> 'ef_landfill_gas'
),

-- Where the nitrogen in the feedstock is known, that gives the NH3 of digestion.
from_nitrogen as (
    select inventory, region, year, 'anaerobic_digestion' as route, 'NH3' as gas
    from ({{ series_of('feedstock_nitrogen') }}) as given
),

handled as (
    select
        flows.*,
        wanted.gas,
        case flows.route when 'landfill' then flows.site else flows.kind end as source,
        case flows.route when 'landfill' then 'disposal' else 'treatment' end as stage
    from {{ ref('int_solid_waste__flows') }} as flows
    inner join wanted on {{ same('flows', 'wanted', 'inventory region route') }}
    anti join from_nitrogen
        on {{ same('flows', 'from_nitrogen', 'inventory region year route') }} and wanted.gas = from_nitrogen.gas
    where flows.category is not null and {{ is_result('flows') }}
),

factors as (
    {{ with_factors('handled', ['ef_biological', 'ef_landfill'], ['route', 'waste', 'site', 'waste_basis', 'gas']) }}
)

-- A factor that only a scenario has begins no estimate in the years of its baseline.
select * from factors
qualify count(coalesce(ef_biological_id, ef_landfill_id)) over (partition by inventory, region, year, route, gas) > 0
