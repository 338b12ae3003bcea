select * {{ without() }} (pool), pool as gas from {{ ref('int_trend_uncertainty') }} where pool <> 'CO2e'
