select * from {{ ref('int_reported_comparison') }}
