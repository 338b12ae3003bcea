{{ config(materialized='ephemeral') }}
-- Table 1.D: the fuel and the emissions of international bunkers. CO2 from biomass is in the row of that fuel alone.
{% set row = 'inventory, region, year, code' %}
with terms as (
    select
        terms.*, categories.crt_code as code, burnt.notation_key as fuel_key,
        lacking.lacking is null as has_all_fuels
    from {{ ref('fct_bunker_terms') }} as terms
    inner join {{ ref('categories') }} as categories on terms.category = categories.category
    left join {{ ref('int_combustion__national_fuel') }} as burnt
        on {{ same('terms', 'burnt', 'inventory region year fuel') }} and terms.source = burnt.sector
    left join {{ ref('int_combustion__lacking') }} as lacking
        on {{ same('terms', 'lacking', 'inventory region year category') }}
),

figures as (
    select {{ row }}, has_all_fuels, fuel, 'emissions' as quantity, gas, emissions_t / 1000 as value, notation_key
    from terms
    union all
    select
        {{ row }}, has_all_fuels, fuel, 'activity', '', max(fuel_tj),
        case when max(fuel_tj) is null then coalesce(max(fuel_key), max(notation_key)) end
    from terms
    where fuel is not null
    group by {{ row }}, has_all_fuels, source, fuel
),

placed as (
    select *, '' as label from figures where gas <> 'CO2_biogenic'
    union all
    select figures.*, label
    from figures
    inner join {{ ref('crt_fuel_places') }} as places on {{ same('figures', 'places', 'code fuel') }}
)

select
    {{ row }},
    label as fuel,
    quantity,
    substr(placed.gas, 1, 3) as gas,
    sum(value) as value,
    {{ keys_of_sum() }} as notation_key,
    (not bool_or({{ is_gap('notation_key') }}) or count(value) = 0)
    and (label <> '' or bool_and(has_all_fuels)) as is_complete
from placed
group by {{ row }}, label, quantity, substr(placed.gas, 1, 3)
