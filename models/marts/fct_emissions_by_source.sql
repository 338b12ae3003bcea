select * from {{ ref('int_emissions_by_source') }}
