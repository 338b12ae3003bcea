select
    inventory,
    input_table,
    series_key,
    nullif(region, '') as region,
    nullif(year, 0) as year,
    {% for key in series_keys() %}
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
    reference
from {{ ref('int_series') }}
where not is_absent
