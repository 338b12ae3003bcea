select * from {{ ref('int_measured_emissions') }}
