{{ config(materialized='ephemeral') }}
with unmapped_products as (
    select product, min(input_file) as input_file, min(input_row) as input_row
    from {{ observations_to_check() }} as given
    where input_table = 'production' and is_left_out
    group by all
)

{{ finding(
    'error', 'blank_cell',
    'the industry is blank. Name it, or give a product that products maps.',
    'row', 'industry'
) }}
from unmapped_products
where product = ''

union all
{{ finding(
    'warning', 'unmapped_product',
    'product "[product]" has no industry, and is left out. Map it in products.',
    'row', 'product', cause='product [product]', stake=unknown_stake()
) }}
from unmapped_products
where product <> ''

union all
{{ finding(
    'error', 'unknown_unit',
    'mass_kg needs the unit that it is for, and "[per]" is none. Use l, hl, m3 or piece.',
    'row', 'per'
) }}
from {{ input('products') }}
where
    mass_kg is not null
    and coalesce(per, '') not in (select unit from {{ ref('units') }} where base_unit in ('m3', 'piece'))

union all
{{ repeated_keys(input('products'), 'product') }}

union all
{{ named_inventories(['products']) }}
