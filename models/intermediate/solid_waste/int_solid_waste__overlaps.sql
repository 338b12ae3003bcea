-- Waste that may be given twice: all together and by its kinds, or as sludge that is digested in 5D1 and in 5B2.
{% set cell = 'inventory, region, year, category' %}
with flows as (
    select * from {{ ref('int_solid_waste__flows') }} where mass_t > 0
),

emissions as (
    select {{ cell }}, gas, source, stage, part, emissions_t from {{ ref('int_emission_terms') }}
),

both_ways as (
    select {{ cell }}
    from flows
    group by {{ cell }}
    having bool_or(waste = 'unspecified') and bool_or(waste <> 'unspecified' and amount_table <> 'sludge')
),

digested as (
    select inventory, region, year, gas, category as other_category, sum(emissions_t) as other_t
    from emissions
    semi join (select * from flows where route = 'anaerobic_digestion' and waste = 'sludge') as sludge
        using (inventory, region, year)
    where category = '5D1' and part like 'anaerobic_digestion%'
    group by inventory, region, year, gas, category
)

select
    {{ cell }}, gas,
    sum(case when part not like 'unspecified%' then emissions_t end) as emissions_t,
    category as other_category,
    'its waste that is given all together' as other,
    sum(case when part like 'unspecified%' then emissions_t end) as other_t
from emissions
semi join both_ways using ({{ cell }})
group by {{ cell }}, gas
having other_t > 0 and sum(case when part not like 'unspecified%' then emissions.emissions_t end) > 0

union all

select {{ cell }}, gas, sum(emissions_t), other_category, 'the sludge that is digested in 5D1', other_t
from emissions
inner join digested using (inventory, region, year, gas)
where category = '5B2' and part like 'sludge%' and other_t > 0
group by {{ cell }}, gas, other_category, other_t
