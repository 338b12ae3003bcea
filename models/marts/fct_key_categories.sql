select * from {{ ref('int_key_categories') }}
