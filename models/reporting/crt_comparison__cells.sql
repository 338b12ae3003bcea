{{ config(materialized='ephemeral') }}
-- Table 1.A(c): the reference and the sectoral approach compared. CO2 that has no fuel is in the total alone.
with fuel_groups as (
    select
        *,
        -- Where some of the sectoral CO2 has no fuel, its energy is not known either.
        count(difference_pct) over (partition by inventory, region, year) > 0 as is_allocated
    from {{ ref('fct_approach_comparison') }}
),

placed as (
    select fuel_groups.*, labels.label
    from fuel_groups
    inner join {{ ref('crt_fuel_rows') }} as labels on fuel_groups.fuel_group = labels.ipcc_group
    where labels.for_code is null
    union all
    select *, '' from fuel_groups
),

summed as (
    select
        inventory, region, year, label,
        sum(apparent_consumption_tj) / 1000 as apparent_energy,
        sum(apparent_consumption_tj - non_energy_tj) / 1000 as reference_energy,
        sum(reference_co2_t) / 1000 as reference_co2,
        sum(case when is_allocated then sectoral_tj end) / 1000 as sectoral_energy,
        sum(case when is_allocated or label = '' then sectoral_co2_t end) / 1000 as sectoral_co2,
        bool_and(is_complete) as is_complete
    from placed
    group by inventory, region, year, label
)

select
    inventory, region, year,
    '1.AC' as code,
    label as fuel,
    quantity,
    '' as gas,
    case quantity
        {% for name in ['apparent_energy', 'reference_energy', 'reference_co2', 'sectoral_energy', 'sectoral_co2'] %}
            when '{{ name }}' then {{ name }}
        {% endfor %}
        when 'energy_difference' then 100 * (reference_energy - sectoral_energy) / nullif(sectoral_energy, 0)
        when 'co2_difference' then 100 * (reference_co2 - sectoral_co2) / nullif(sectoral_co2, 0)
    end as value,
    cast(null as string) as notation_key,
    is_complete
from summed
inner join {{ ref('crt_columns') }} as table_columns on table_columns.table_name = 'Table1.A(c)'
