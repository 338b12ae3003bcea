select
    inventory,
    input_table,
    series_key,
    nullif(region, '') as region,
    nullif(year, 0) as year,
    -- Any other key is in series_key.
    {% for key in [
        'population_group', 'pathway', 'discharge', 'industry', 'product', 'route', 'treatment', 'substance',
        'category', 'sector', 'fuel', 'size_class', 'gas', 'plant', 'register', 'parameter', 'item'
    ] %}
        nullif({{ key }}, '') as {{ key }},
    {% endfor %}
    value,
    low,
    high,
    unit,
    nullif(basis, '') as basis,
    notation_key,
    origin,
    filled_by,
    r_squared,
    cast(fit_points as int) as fit_points,
    reference,
    nullif(waste, '') as waste,
    nullif(site, '') as site
from {{ ref('int_series') }}
where not is_absent
