{{ config(schema='intermediate') }}
-- The IPCC's range for each implied factor, where one is published in the unit and on the basis of the CRT's cell.
with fuel_codes as (
    select distinct code from {{ ref('crt_rows') }} where fuels_shown is not null
),

chapters as (
    select trees.crt_code, chapters.ipcc_table, chapters.mobile_table
    from {{ ref('combustion_chapters') }} as chapters
    inner join {{ ref('category_trees') }} as trees on chapters.category = trees.category and trees.scheme = 'crt'
),

-- A row has the tables of the categories within it, or else those of the category that it is in.
tables_of_rows as (
    select code, crt_code, ipcc_table, mobile_table, {{ is_within('crt_code', 'code') }} as is_part
    from fuel_codes
    inner join chapters on {{ is_within('crt_code', 'code') }} or {{ is_within('code', 'crt_code') }}
    qualify is_part = bool_or(is_part) over (partition by code)
),

-- CO2 has one table for all sectors. For CH4 and N2O, a mobile table comes before the stationary one.
fuel_factors as (
    select
        tables.code, factors.fuel, factors.gas,
        coalesce(factors.low, factors.value) as low_kg_tj,
        coalesce(factors.high, factors.value) as high_kg_tj,
        coalesce(factors.ipcc_table like tables.mobile_table || '%', false) as is_mobile
    from tables_of_rows as tables
    inner join {{ ref('combustion_ghg_factors') }} as factors
        on
            factors.ipcc_table is null or factors.ipcc_table = tables.ipcc_table
            or factors.ipcc_table like tables.mobile_table || '%'
    qualify is_mobile = bool_or(is_mobile) over (partition by tables.code, tables.crt_code, factors.fuel, factors.gas)
),

-- A group's row spans its fuels, and so does a row such as "Other liquid fuels".
fuels_of_rows as (
    select distinct labels.fuel_group, fuels.fuel
    from {{ ref('review_fuel_rows') }} as labels
    inner join {{ ref('fuels') }} as fuels
        on labels.ipcc_group = fuels.ipcc_group or labels.fuel_group = fuels.fuel
),

in_units as (
    select code, fuel_group, gas, 'kg/TJ' as unit, low_kg_tj as low, high_kg_tj as high
    from fuel_factors inner join fuels_of_rows using (fuel)
    where gas not like 'CO2%'
    union all
    select code, fuel_group, 'CO2', 't/TJ', low_kg_tj / 1000, high_kg_tj / 1000
    from fuel_factors inner join fuels_of_rows using (fuel)
    where gas like 'CO2%'
    union all
    -- Table 5.B is per kg of dry matter.
    select table_rows.code, '', factors.gas, factors.unit, factors.low, factors.high
    from {{ ref('waste_factors') }} as factors
    inner join {{ ref('crt_rows') }} as table_rows
        on
            (factors.route = 'composting' and {{ is_within('table_rows.code', "'5.B.1'") }})
            or (factors.route = 'anaerobic_digestion' and {{ is_within('table_rows.code', "'5.B.2'") }})
    where factors.parameter = 'ef_biological' and factors.waste_basis = 'dry'
    union all
    -- Effluent, over both editions and all receiving waters
    select table_rows.code, '', 'N2O', factors.unit, factors.low, factors.high
    from {{ ref('default_factors') }} as factors
    inner join {{ ref('crt_rows') }} as table_rows on {{ is_within('table_rows.code', "'5.D'") }}
    where factors.parameter = 'ef_n2o_discharge' and factors.method is null
)

select code, fuel_group, gas, unit, min(low) as ipcc_low, max(high) as ipcc_high
from in_units
group by code, fuel_group, gas, unit
having min(low) < max(high)
