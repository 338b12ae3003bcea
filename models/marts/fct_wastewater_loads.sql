select * from {{ ref('int_wastewater__source_loads') }}
