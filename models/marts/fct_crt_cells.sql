-- The cells of the common reporting tables, as the seeds crt_rows and crt_columns lay them out.
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
{% set about = 'is_ours, our_key, is_complete, method, factor_source, is_detail' %}
with details as (
    select * from {{ ref('crt_details') }}
),

-- A row of the Party's own has the columns of the official row above it.
table_rows as (
    select table_name, code, fuels_shown from {{ ref('crt_rows') }}
    union all
    select distinct official.table_name, details.code, official.fuels_shown
    from details
    inner join {{ ref('crt_rows') }} as official on details.official_code = official.code
    inner join {{ ref('crt_tables') }} as tables on official.table_name = tables.table_name
    where details.code <> official.code and tables.kind in ('background', 'memo')
),

layout as (
    select
        table_name, code, quantity, coalesce(gas, '') as gas, unit, fuels_shown, fuel_rows_only, per, recovered,
        if_blank
    from table_rows
    inner join {{ ref('crt_columns') }} using (table_name)
),

inventory_cells as (
    select *
    from {{ ref('crt_amounts') }}
    anti join details using ({{ cell }})
    where value is not null or notation_key is not null
),

-- The fuels that were submitted as C and still are, each with the row of its group
confidential as (
    select details.*, coalesce(group_rows.label, details.fuel) as group_label
    from details
    left join (select distinct label, part_of from {{ ref('crt_fuel_rows') }}) as labels on details.fuel = labels.label
    left join {{ ref('crt_fuel_rows') }} as group_rows
        on labels.part_of = group_rows.fuel and group_rows.for_code is null
    where
        details.notation_key = 'C' and details.fuel <> '' and details.quantity in ('activity', 'emissions')
        and details.code = details.official_code
),

-- Our sum of a fuel lacks what is confidential below it.
partial_sums as (
    select {{ cell }}
    from inventory_cells
    semi join confidential
        on
            {{ same('inventory_cells', 'confidential', 'inventory region year quantity gas') }}
            and {{ is_within('confidential.code', 'inventory_cells.code') }}
            and inventory_cells.fuel in (confidential.fuel, confidential.group_label)
    where value is not null
),

-- The memo item of CO2 from biomass repeats that of Table 1.A(a).
lacking as (
    select {{ cell }}, true as is_partial from partial_sums
    union all
    select inventory, region, year, '1.D.3', '', quantity, gas, true
    from partial_sums
    where code = '1.A' and fuel = 'Biomass' and gas = 'CO2'
),

amounts as (
    select
        {{ cell }}, value, notation_key, is_ours, our_key, is_complete and is_partial is null as is_complete,
        method, factor_source, false as is_detail,
        value is not null and (has_confidential or is_partial is not null) as lacks_confidential
    from inventory_cells
    left join lacking using ({{ cell }})
    union all
    select {{ cell }}, value, notation_key, false, null, is_complete, null, null, true, false from details
),

ingredients as (
    select code, gas as factor_gas, unit, if_blank, 'emission' as role, 'emissions' as quantity, gas
    from layout
    where quantity = 'implied_factor'
    union all
    select code, gas, unit, if_blank, 'activity', per, '' from layout where quantity = 'implied_factor'
    union all
    select code, gas, unit, if_blank, 'recovered', {{ each_of(words_of('recovered')) }}, ''
    from layout
    where quantity = 'implied_factor'
    union all
    select code, gas, unit, if_blank, 'stated', quantity, gas from layout where quantity = 'implied_factor'
),

ratios as (
    select
        {{ row }}, fuel, factor_gas, unit,
        sum(case when role = 'emission' then value end) as emitted_kt,
        sum(case when role = 'recovered' then abs(value) else 0 end) as recovered_kt,
        sum(case when role = 'activity' then value end) as activity,
        max(case when role = 'emission' then notation_key end) as emission_key,
        max(case when role = 'activity' then notation_key end) as activity_key,
        max(case when role = 'stated' then notation_key end) as stated_key,
        bool_or(lacks_confidential and fuel <> '' and role in ('emission', 'activity')) as is_confidential,
        bool_or(is_ours and if_blank is not null) as is_never_blank,
        bool_or(is_detail and role <> 'recovered') as is_detail
    from amounts
    inner join ingredients using (code, quantity, gas)
    group by {{ row }}, fuel, factor_gas, unit
),

-- An implied factor is the emission and what was recovered of it, over the activity.
-- That of a fuel is C if either lacks a confidential part.
implied_factors as (
    select
        {{ row }}, fuel, factor_gas, is_detail, stated_key,
        case
            when not is_confidential then (emitted_kt + coalesce(recovered_kt, 0)) / nullif(activity, 0) / kt_per_unit
        end as value,
        coalesce(emission_key, activity_key, case when is_confidential then 'C' when activity = 0 then 'NA' end)
            as notation_key
    from ratios
    inner join {{ ref('crt_factor_units') }} using (unit)
    where
        (emitted_kt is not null or emission_key is not null)
        and (activity is not null or activity_key is not null or is_never_blank or stated_key is not null)
),

-- Fuel is always on the net basis.
bases as (
    select
        {{ row }}, fuel,
        max(case when quantity = 'basis' then notation_key end) as stated_key,
        count(case when quantity = 'activity' then value end) > 0 as has_fuel,
        bool_or(is_detail) as is_detail
    from amounts
    semi join (select code from layout where quantity = 'basis') as with_a_basis using (code)
    where quantity in ('activity', 'basis')
    group by {{ row }}, fuel
    having has_fuel or is_detail
),

-- Each greenhouse gas is in its own column or in its basket's, and in that of the total.
columns_of_gases as (
    select gas, gas as column_gas from {{ ref('gases') }} where kind = 'greenhouse'
    union all
    select fluorinated_gas, fluorinated_gas from {{ ref('fluorinated_gases') }}
    union all
    select fluorinated_gas, basket from {{ ref('fluorinated_gases') }}
),

rows_in_co2e as (
    select distinct code from layout where quantity = 'co2e'
),

biomass as (
    select * from details where code = '1.D.3' and quantity = 'emissions' and value is not null
),

emissions as (
    select {{ row }}, gas, co2e_kt, notation_key, is_memo
    from {{ ref('crt_row_emissions') }}
    semi join rows_in_co2e using (code)
    anti join biomass using ({{ row }}, gas)
    union all
    select {{ row }}, gas, value, null, true from biomass
),

co2e as (
    select {{ row }}, column_gas as gas, co2e_kt, notation_key from emissions inner join columns_of_gases using (gas)
    union all
    select {{ row }}, gas, co2e_t / 1000, null from {{ ref('fct_category_totals') }} where gas = 'CO2e'
    union all
    select {{ row }}, 'CO2e', case when is_memo then co2e_kt end, notation_key
    from emissions
    semi join columns_of_gases using (gas)
),

worked_out as (
    select
        {{ row }}, fuel, 'implied_factor' as quantity, factor_gas as gas, value,
        case when value is null then {{ stated_keys_or('notation_key', 'stated_key') }} end as notation_key,
        is_detail and (value is not null or stated_key is not null or fuel <> '') as is_detail
    from implied_factors
    union all
    select
        {{ row }}, fuel, 'basis', '', null,
        case when has_fuel then {{ stated_keys_or("'NCV'", 'stated_key') }} else coalesce(stated_key, 'NCV') end,
        is_detail
    from bases
    union all
    select {{ row }}, '', 'co2e', gas, sum(co2e_kt), {{ keys_of_sum('co2e_kt') }}, false
    from co2e
    group by {{ row }}, gas
),

cells as (
    select {{ cell }}, value, notation_key, {{ about }} from amounts where quantity not in ('implied_factor', 'basis')
    union all
    select {{ cell }}, value, notation_key, false, null, true, null, null, is_detail from worked_out
),

-- What is omitted fills an empty cell, and joins the keys of a parent that has no number.
filled as (
    select
        {{ cell }}, value, {{ about }},
        case
            when value is not null or omitted_key is null then notation_key
            when notation_key is null then omitted_key
            when contains(omitted_key, 'NE') and not contains(notation_key, 'NE') then 'NE,' || notation_key
            else notation_key
        end as notation_key
    from cells
    full join {{ ref('crt_omissions') }} using ({{ cell }})
)

select
    inventory, region, year, table_name, code,
    nullif(fuel, '') as fuel,
    quantity,
    nullif(gas, '') as gas,
    value,
    notation_key,
    unit,
    coalesce(is_ours, false) as is_ours,
    our_key,
    coalesce(is_complete, true) as is_complete,
    method,
    factor_source,
    coalesce(is_detail, false) as is_detail
from filled
inner join layout using (code, quantity, gas)
where
    (value is not null or notation_key is not null)
    and case when fuel = '' then not fuel_rows_only or (is_detail and value is null) else fuels_shown is not null end
