with products as (
    select
        term_id,
        case when count_if(value = 0) > 0 then 0 else exp(sum(ln(abs(nullif(value, 0))))) * power(-1, count_if(value < 0)) end as product_t
    from {{ ref('fct_term_factors') }}
    group by term_id
)

select term_id, emissions_t, product_t
from {{ ref('fct_emission_terms') }}
full join products using (term_id)
where not coalesce(abs(emissions_t - product_t) <= 1e-9 * abs(emissions_t), false)
