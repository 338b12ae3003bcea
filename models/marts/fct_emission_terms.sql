select * from {{ ref('int_emission_terms') }}
