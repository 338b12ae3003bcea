select * from {{ ref('int_factor_curves') }}
