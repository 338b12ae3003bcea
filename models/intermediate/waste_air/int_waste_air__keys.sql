-- The years in which an air pollutant of waste has a notation key, for want of any activity to multiply.
{% set cell = 'inventory, region, year' %}
with masses as (
    select distinct {{ cell }}, route, gas from {{ ref('int_waste_air__mass_inputs') }}
),

digested as (
    select
        {{ cell }}, category, method,
        case
            when bool_or(coalesce(mass_t > 0, coalesce(notation_key, 'NE') in ('NE', 'C'))) then 'NE'
            else coalesce(min(notation_key), 'NO')
        end as stated_key
    from {{ ref('int_solid_waste__flows') }} as flows
    semi join {{ ref('int_waste_air__regions') }} as regions using (inventory, region)
    where route = 'anaerobic_digestion' and {{ is_result('flows') }}
    group by {{ cell }}, category, method
)

-- Digestion without its nitrogen. Where its NH3 is reported, nothing is lacking.
select {{ cell }}, category, method, 'feedstock' as source, 'NH3' as gas, 'treatment' as stage, stated_key
from digested
anti join {{ ref('int_waste_air__feedstock_inputs') }} as fed using ({{ cell }})
anti join (select * from masses where route = 'anaerobic_digestion' and gas = 'NH3') as by_mass using ({{ cell }})
anti join (
    select * from {{ ref('int_reported') }} where counts and gas = 'NH3' and tree_code in ('5', '5.B', '5.B.2')
) as reported using ({{ cell }})

-- A landfill that is closed
union all
select {{ cell }}, category, method, site, gas, 'disposal', 'NO'
from {{ ref('int_landfills__sites') }}
inner join (
    select inventory, region, gas from {{ ref('int_waste_air__own_gases') }} where parameter = 'ef_landfill'
) as own using (inventory, region)
anti join {{ ref('int_solid_waste__flows') }} as deposits using ({{ cell }}, site)
