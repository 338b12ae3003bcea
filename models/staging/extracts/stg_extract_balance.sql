-- Eurostat's energy balance: each figure with its sector and fuel, its fate, and the totals that it is within.
-- For a figure of supply, `sector` has its flow of fuel_supply.
with given as (
    select * from {{ ref('stg_extract_rows') }} where extract = 'eurostat_energy' and early_fate is null
),

flows as (
    select codes.first_code, listed.*
    from (select distinct first_code from given) as codes
    inner join {{ ref('balance_flows') }} as listed on codes.first_code like listed.pattern
    qualify row_number() over (partition by codes.first_code order by length(replace(listed.pattern, '%', '')) desc) = 1
),

units as (
    select unit, base_unit, case when unit = 'TJ' then 0 when base_unit = 'TJ' then 1 else 2 end as unit_rank
    from {{ ref('units') }}
    where base_unit in ('TJ', 't', 'm3') and coalesce(qualifier, 'net') in ('net', 'gross')
),

-- A download of consumption may have non-energy use too, and that alone is no supply.
supplied as (
    select distinct region, year, true as has_supply
    from given
    inner join flows using (first_code)
    where supply_flow in ('production', 'imports')
),

described as (
    select
        given.*,
        case
            -- Eurostat's primary production of a secondary fuel, such as additives, is made from no other fuel.
            when flows.supply_flow = 'production' and not fuels.is_primary then 'recovered'
            else coalesce(flows.sector, flows.supply_flow)
        end as sector,
        flows.supply_flow,
        flows.supply_flow is not null and supplied.has_supply is null as lacks_supply,
        case when products.mobile_share is not null then flows.mobile_sector end as mobile_sector,
        products.fuel,
        flows.fate as flow_fate,
        flows.reason as flow_reason,
        products.fate as product_fate,
        concat_ws(' ', given.first_code, flows.is_within) as flow_totals,
        concat_ws(' ', given.second_code, products.is_within) as product_totals,
        -- A balance may list one figure in several units. A fuel takes one for all its flows.
        min(units.unit_rank || units.unit) over (partition by given.region, given.year, given.second_code) as best_unit,
        units.unit_rank || units.unit as own_unit
    from given
    left join flows on given.first_code = flows.first_code
    left join {{ ref('balance_products') }} as products on given.second_code = products.product
    left join {{ ref('fuels') }} as fuels on products.fuel = fuels.fuel
    left join supplied on {{ same('given', 'supplied', 'region year') }}
    left join units on given.unit = units.unit
),

judged as (
    select
        *,
        case
            when flow_fate = 'outside_scope' then 'outside_scope:' || flow_reason
            when lacks_supply then 'outside_scope:parts of supply, in a year without production and imports'
            when product_fate = 'outside_scope'
                then 'outside_scope:electricity, heat and other energy that is not burnt'
            when 'total' in (flow_fate, product_fate) then 'total:totals of flows or fuels'
            when coalesce(flow_fate, 'unmapped') = 'unmapped' then 'unmapped:flows that are not known'
            when product_fate is null then 'unmapped:fuels that are not known'
            when own_unit = best_unit and value < 0 and sector <> 'stock_change' then 'unmapped:negative fuel use'
            when own_unit = best_unit then 'used:'
            when bool_or(own_unit = best_unit) over (partition by region, year, first_code, second_code)
                then 'total:the same figures in another unit'
            else 'unmapped:a unit that is not known, or is not that of the fuel in other flows'
        end as verdict
    from described
)

select
    input_file, input_row, extract, region, year, first_code, second_code, gas, value, unit, notation_key,
    case when supply_flow is null then 'fuel_use' else 'fuel_supply' end as input_table,
    case when not lacks_supply then sector end as sector,
    mobile_sector,
    fuel as code,
    split_part(verdict, ':', 1) as fate,
    nullif(split_part(verdict, ':', 2), '') as reason,
    case
        when fate = 'unmapped' then first_code || ' ' || second_code
        when flow_fate = 'used' then second_code
        else first_code
    end as named,
    -- FE and BIOE count a share of electricity and heat, and are the sum of no rows.
    case
        when reason = 'totals of flows or fuels' and second_code not in ('FE', 'BIOE')
            then first_code || ' ' || second_code
    end as total_key,
    case when 'total' not in (coalesce(flow_fate, ''), coalesce(product_fate, '')) then flow_totals end as first_totals,
    product_totals || case when product_fate is null then ' TOTAL' else '' end as second_totals
from judged
