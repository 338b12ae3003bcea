select * from {{ ref('int_term_factors') }}
