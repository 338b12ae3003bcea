-- The cells of the common reporting tables, as the seeds crt_rows and crt_columns lay them out.
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with layout as (
    select
        table_name, code, quantity, coalesce(gas, '') as gas, unit, fuels_shown, fuel_rows_only, per, recovered,
        part_of, if_blank
    from {{ ref('crt_rows') }}
    inner join {{ ref('crt_columns') }} using (table_name)
),

partly_reported as (
    select distinct {{ row }}, true as is_partly_reported
    from {{ ref('fct_category_totals') }}
    semi join (select gas from {{ ref('gases') }} where kind = 'greenhouse') as greenhouse using (gas)
    where calculated_share < 1 - 1e-12
),

-- Above our categories, a sum of ours is the row's figure only if no part of the row is reported.
sums as (
    select *, is_within_category or (value is not null and is_partly_reported is null) as is_ours
    from {{ ref('crt_row_sums') }}
    left join partly_reported using ({{ row }})
),

-- The tables that are outside the national total. Our figure there takes the place of a reported one.
memo_cells as (
    {{ rows_of('crt_memo_cells') }}
),

emissions as (
    select *, '' as fuel, 'emissions' as quantity
    from {{ ref('crt_row_emissions') }}
    anti join (select * from memo_cells where fuel = '') as ours using ({{ row }}, gas)
),

-- A reported key stands for the parts of its emission too.
keys_of_parts as (
    select {{ row }}, '' as fuel, parts.quantity, gas, emissions.notation_key
    from emissions
    left join sums using ({{ cell }})
    inner join (select code, quantity, gas from layout where part_of = 'emissions') as parts using (code, gas)
    where emissions.notation_key <> coalesce(sums.notation_key, '')
),

amounts as (
    select {{ cell }}, value, notation_key from emissions
    union all
    select {{ cell }}, value, notation_key from memo_cells
    union all
    select {{ cell }}, null, notation_key from keys_of_parts
    union all
    select {{ cell }}, value, notation_key
    from sums
    anti join keys_of_parts using ({{ cell }})
    where is_ours and (quantity <> 'emissions' or fuel <> '')
),

ingredients as (
    select table_name, code, gas as factor_gas, unit, if_blank, 'emission' as role, 'emissions' as quantity, gas
    from layout
    where quantity = 'implied_factor'
    union all
    select table_name, code, gas, unit, if_blank, 'activity', per, '' from layout where quantity = 'implied_factor'
    union all
    select table_name, code, gas, unit, if_blank, 'recovered', {{ each_of(words_of('recovered')) }}, ''
    from layout
    where quantity = 'implied_factor'
),

ratios as (
    select
        {{ row }}, fuel, factor_gas, unit,
        sum(case when role = 'emission' then value end) as emitted_kt,
        sum(case when role = 'recovered' then abs(value) else 0 end) as recovered_kt,
        sum(case when role = 'activity' then value end) as activity,
        max(case when role = 'emission' then notation_key end) as emission_key,
        max(case when role = 'activity' then notation_key end) as activity_key,
        max(if_blank) as if_blank
    from amounts
    inner join ingredients using (code, quantity, gas)
    group by {{ row }}, fuel, factor_gas, unit
),

-- An implied factor is the emission and what was recovered of it, over the activity.
implied_factors as (
    select
        {{ row }}, fuel,
        'implied_factor' as quantity,
        factor_gas as gas,
        (emitted_kt + coalesce(recovered_kt, 0)) / nullif(activity, 0) / kt_per_unit as value,
        coalesce(emission_key, activity_key, case when activity = 0 then 'NA' end) as notation_key
    from ratios
    inner join {{ ref('crt_factor_units') }} using (unit)
    left join (select distinct {{ row }}, true as is_estimated from sums where is_ours) as estimated using ({{ row }})
    where
        (emitted_kt is not null or emission_key is not null)
        and (activity is not null or activity_key is not null or (if_blank is not null and is_estimated))
),

-- Each greenhouse gas is in its own column or in its basket's, and in that of the total.
columns_of_gases as (
    select gas, gas as column_gas from {{ ref('gases') }} where kind = 'greenhouse'
    union all
    select fluorinated_gas, fluorinated_gas from {{ ref('fluorinated_gases') }}
    union all
    select fluorinated_gas, basket from {{ ref('fluorinated_gases') }}
),

co2e as (
    select {{ row }}, column_gas as gas, co2e_kt, notation_key from emissions inner join columns_of_gases using (gas)
    union all
    select {{ row }}, gas, co2e_t / 1000, null from {{ ref('fct_category_totals') }} where gas = 'CO2e'
    union all
    select {{ row }}, 'CO2e', null, notation_key from emissions semi join columns_of_gases using (gas)
),

cells as (
    select * from amounts
    union all
    select * from implied_factors
    union all
    select {{ row }}, '', 'co2e', gas, sum(co2e_kt), {{ keys_of_sum('co2e_kt') }} from co2e group by {{ row }}, gas
    union all
    select {{ row }}, fuel, 'basis', '', null, 'NCV'
    from sums
    where quantity = 'activity' and value is not null and is_within_category
),

-- What is omitted fills an empty cell, and joins the keys of a parent that has no number.
filled as (
    select
        {{ cell }}, value,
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
    filled.value,
    filled.notation_key,
    unit,
    coalesce(is_ours, false) as is_ours,
    sums.notation_key as our_key,
    coalesce(is_complete, is_memo_complete, true) as is_complete,
    method,
    factor_source
from filled
inner join layout using (code, quantity, gas)
left join sums using ({{ cell }})
left join (select {{ cell }}, is_complete as is_memo_complete from memo_cells) as memo using ({{ cell }})
where
    (filled.value is not null or filled.notation_key is not null)
    and case when fuel = '' then not fuel_rows_only else fuels_shown is not null end
