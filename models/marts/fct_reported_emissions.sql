select
    inventory, region, year, replace(code, '.', '') as category, code, nullif(name, '') as name, gas, scheme,
    emissions_t, case when pool = 'CO2e' then amount_t end as co2e_t,
    notation_key, is_partial, counts as is_countable, input_file, input_row
from {{ ref('int_reported') }}
