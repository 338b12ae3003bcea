select inventory, region, year, pool, category, code, gas, kind, notation_key, is_declared, explanation
from {{ ref('int_national_gaps') }}
