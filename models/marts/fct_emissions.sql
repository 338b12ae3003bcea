select * from {{ ref('int_emissions') }}
