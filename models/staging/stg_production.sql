-- Products get their industry, and litres or pieces their mass. A product with no industry keeps a blank one.
with given as (
    {{ with_extracts('production', ['industry', 'product']) }}
),

products as (
    select
        products.product,
        max(products.industry) as industry,
        max(units.base_unit) as per_unit,
        max(products.mass_kg / 1000 / units.to_base) as t_per_unit
    from {{ input('products') }} as products
    left join {{ ref('units') }} as units
        on products.per = units.unit and units.base_unit in ('m3', 'piece')
    group by all
),

weighed as (
    select
        given.* {{ without() }} (industry, value, low, high, unit),
        coalesce(given.industry, products.industry) as industry,
        {% for column in ['value', 'low', 'high'] %}
            given.{{ column }} * coalesce(units.to_base * products.t_per_unit, 1) as {{ column }},
        {% endfor %}
        case
            when units.to_base * products.t_per_unit is not null then 't'
            -- It is left out with a warning, whatever its unit.
            when coalesce(given.industry, products.industry) is null then 't'
            else coalesce(given.unit, '')
        end as unit
    from given
    left join products on given.product = products.product
    left join {{ ref('units') }} as units
        on given.unit = units.unit and products.per_unit = units.base_unit
)

{{ stage('production', rows='weighed', extracts=true, left_out='industry is null') }}
