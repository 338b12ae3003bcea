{{ config(materialized='ephemeral') }}
-- Table 1.D: the fuel and the emissions of international bunkers. CO2 from biomass is in the row of that fuel alone.
{% set row = 'inventory, region, year, code' %}
with terms as (
    select terms.*, categories.crt_code as code
    from {{ ref('fct_bunker_terms') }} as terms
    inner join {{ ref('categories') }} as categories on terms.category = categories.category
),

-- A fuel is in the row that names it, or else in its group's.
fuel_rows as (
    select labels.for_code as code, fuels.fuel, labels.label
    from {{ ref('crt_fuel_rows') }} as labels
    cross join {{ ref('dim_fuel') }} as fuels
    where labels.ipcc_group = fuels.ipcc_group or (labels.ipcc_group is null and labels.fuel = fuels.fuel)
    qualify row_number() over (partition by labels.for_code, fuels.fuel order by labels.ipcc_group nulls first) = 1
),

figures as (
    select {{ row }}, fuel, 'emissions' as quantity, gas, emissions_t / 1000 as value, notation_key from terms
    union all
    select {{ row }}, fuel, 'activity', '', max(fuel_tj), case when max(fuel_tj) is null then max(notation_key) end
    from terms
    where fuel is not null
    group by {{ row }}, source, fuel
),

placed as (
    select *, '' as label from figures where gas <> 'CO2_biogenic'
    union all
    select figures.*, label from figures inner join fuel_rows on {{ same('figures', 'fuel_rows', 'code fuel') }}
)

select
    {{ row }},
    label as fuel,
    quantity,
    substr(placed.gas, 1, 3) as gas,
    sum(value) as value,
    {{ keys_of_sum() }} as notation_key,
    not bool_or({{ is_gap('notation_key') }}) or count(value) = 0 as is_complete
from placed
group by {{ row }}, label, quantity, substr(placed.gas, 1, 3)
