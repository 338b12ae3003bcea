select term_id from {{ ref('fct_emission_terms') }} group by term_id having count(*) > 1
