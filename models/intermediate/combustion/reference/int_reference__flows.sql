-- Each flow of supply in net TJ. IPCC 2006 vol. 2, section 6.4.2.
with given as (
    select
        inventory, region, year, fuel, unit, basis, notation_key, quantity_id,
        item as flow,
        value as amount,
        -- A factor that names a sector or a category does not reach the supply.
        'reference_approach' as sector,
        '' as category,
        '' as method
    from ({{ series_of('fuel_supply') }}) as supply
    semi join (select * from {{ ref('int_inventories') }} where gases <> 'pollutants') as wanted using (inventory)
    where {{ is_result('supply') }}
),

routed as (
    select *, {{ energy_route() }}
    from ({{ with_factors('given', energy_factors(), ['sector', 'fuel']) }}) as factors
),

converted as (
    select
        inventory, region, year, fuel, flow, amount, notation_key, quantity_id,
        case
            when is_by_volume then amount * calorific_value_volume / 1e6
            when unit = 'm3' then amount * density / 1000 * calorific_value / 1000
            when unit = 't' then amount * calorific_value / 1000
            else amount
        end * case when is_gross then net_to_gross else 1 end as stated_tj,
        {{ list_of([
            'case when is_by_volume then calorific_value_volume_id end',
            "case when is_by_mass and unit = 'm3' then density_id end",
            'case when is_by_mass then calorific_value_id end',
            'case when is_gross then net_to_gross_id end'
        ], 'bigint') }} as factor_ids,
        case when is_by_mass then 'calorific_value' else 'density or calorific_value_volume' end as needed
    from routed
),

supply as (
    select
        * {{ without() }} (stated_tj, needed, amount),
        case when amount = 0 then 0 else stated_tj end as flow_tj,
        case when amount <> 0 and stated_tj is null then needed end as missing
    from converted
    inner join (select fuel, ipcc_group from {{ ref('stg_fuels') }}) as fuels using (fuel)
),

-- Where the supply of a group of fuels has no row for bunkers, those of fuel_use serve.
bunkers as (
    select inventory, region, year, fuel, ipcc_group, fuel_tj, notation_key
    from {{ ref('int_combustion__fuel') }}
    inner join (select fuel, ipcc_group from {{ ref('stg_fuels') }}) as fuels using (fuel)
    semi join supply as supplied using (inventory, region, year)
    anti join (select * from supply where flow = 'bunkers') as stated using (inventory, region, year, ipcc_group)
    where is_national and {{ is_memo_item() }}
)

select
    inventory, region, year, fuel, ipcc_group, flow, flow_tj, quantity_id, factor_ids, missing,
    case when flow_tj is null then coalesce(notation_key, 'NE') end as notation_key
from supply
union all
select
    inventory, region, year, fuel, ipcc_group, 'bunkers', fuel_tj, null, {{ list_of(['null'], 'bigint') }}, null,
    case when fuel_tj is null then coalesce(notation_key, 'NE') end
from bunkers
