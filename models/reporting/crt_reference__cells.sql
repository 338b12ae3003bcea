{{ config(materialized='ephemeral') }}
-- Tables 1.A(b) and 1.A(d): the reference approach, and the non-energy use that it excludes.
with fuels as (
    select * from {{ ref('fct_reference_approach') }}
),

-- A fuel is in the row that names it, or else in the row for the rest of its group.
own_rows as (
    select fuels.fuel, labels.label
    from {{ ref('dim_fuel') }} as fuels
    inner join {{ ref('crt_supply_rows') }} as labels on fuels.ipcc_group = labels.ipcc_group
    where
        labels.holds = 'rest'
        or contains(concat_ws(' ', '', labels.fuel, labels.other_fuels, ''), ' ' || fuels.fuel || ' ')
    qualify row_number() over (partition by fuels.fuel order by labels.holds = 'rest') = 1
),

placed as (
    select fuels.*, label, true as is_fuel_row from fuels inner join own_rows on fuels.fuel = own_rows.fuel
    union all
    select fuels.*, labels.label, false
    from fuels
    inner join {{ ref('crt_supply_rows') }} as labels on fuels.fuel_group = labels.ipcc_group and labels.holds = 'all'
    union all
    select *, '', false from fuels where fuel_group <> 'biomass'
),

summed as (
    select
        inventory, region, year, label, is_fuel_row,
        {% for flow in [
            'production', 'imports', 'exports', 'bunkers', 'stock_change', 'apparent_consumption', 'non_energy'
        ] %}
            sum({{ flow }}_tj) as {{ flow }},
        {% endfor %}
        sum(apparent_consumption_tj * carbon_content_t_tj) / 1000 as carbon,
        sum(excluded_carbon_t) / 1000 as excluded_carbon,
        sum(co2_t) / 1000 as emissions,
        max(carbon_content_t_tj) as any_carbon_content,
        max(oxidised_fraction) as any_oxidised_fraction,
        bool_and(is_complete) as is_complete
    from placed
    group by inventory, region, year, label, is_fuel_row
),

completed as (
    select
        *,
        carbon - excluded_carbon as net_carbon,
        excluded_carbon * 44 / 12 as excluded_co2,
        100 * excluded_carbon / nullif(carbon, 0) as excluded_share,
        case when is_fuel_row then apparent_consumption end as apparent,
        1000 * excluded_carbon / nullif(non_energy, 0) as excluded_factor,
        case
            when is_fuel_row then coalesce(1000 * carbon / nullif(apparent_consumption, 0), any_carbon_content)
        end as carbon_factor,
        case
            when is_fuel_row then coalesce(emissions * 12 / 44 / nullif(net_carbon, 0), any_oxidised_fraction)
        end as oxidised
    from summed
)

select
    inventory, region, year,
    tables.code,
    label as fuel,
    table_columns.quantity,
    coalesce(table_columns.gas, '') as gas,
    case table_columns.quantity
        {% for quantity in [
            'production', 'imports', 'exports', 'bunkers', 'stock_change', 'apparent_consumption', 'carbon_factor',
            'carbon', 'excluded_carbon', 'net_carbon', 'oxidised', 'emissions', 'non_energy', 'excluded_factor',
            'excluded_co2', 'excluded_share', 'apparent'
        ] %}
            when '{{ quantity }}' then {{ quantity }}
        {% endfor %}
    end as value,
    case when table_columns.quantity = 'emissions' and emissions is null then 'NE' end as notation_key,
    is_complete
from completed
inner join {{ ref('crt_tables') }} as tables on tables.kind = 'supply'
inner join {{ ref('crt_columns') }} as table_columns on tables.table_name = table_columns.table_name
