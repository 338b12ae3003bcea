-- Each plant's part of its sector's fuel in each size, and in all sizes together, as the terms have it.
{% set keys = 'inventory, region, year, category, sector, fuel' %}
with plants as (
    {% for size, fuel_tj in [('large', 'large_tj'), ('medium', 'medium_tj'), ('unsplit', 'large_tj + medium_tj')] %}
        {{ 'union all' if not loop.first }}
        select {{ keys }}, plant, '{{ size }}' as size_class, {{ fuel_tj }} as plant_tj
        from {{ ref('int_combustion__plants') }}
        where {{ fuel_tj }} > 0
    {% endfor %}
),

national as (
    select {{ keys }}, size_class, size_tj from {{ ref('int_combustion__splits') }} where size_class <> 'unsplit'
    union all
    select {{ keys }}, 'unsplit', fuel_tj from {{ ref('int_combustion__fuel') }} where is_national
)

select
    inventory, region, year, category, fuel, size_class,
    sector as source,
    'combustion' as stage,
    plant as site,
    plant_tj / greatest(size_tj, sum(plant_tj) over (partition by {{ keys }}, size_class)) as share
from plants
inner join national using ({{ keys }}, size_class)
where size_tj > 0
