select * {{ without() }} (pool) from {{ ref('int_trend_uncertainty') }} where pool = 'CO2e'
