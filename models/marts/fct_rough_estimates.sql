select * from {{ ref('int_rough_estimates') }}
