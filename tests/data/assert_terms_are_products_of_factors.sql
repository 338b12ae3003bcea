-- explain, diff and the uncertainties read a term's factors. Their product must be the term,
-- and the sum of those products must be what the equation gives.
{% set keys = 'inventory, region, year, category, gas, source, stage' %}
with products as (
    select
        term_id,
        case
            when count_if(value = 0) > 0 then 0
            else exp(sum(ln(abs(nullif(value, 0))))) * power(-1, count_if(value < 0))
        end as product_t
    from {{ ref('fct_term_factors') }}
    group by term_id
),

terms as (
    select * from {{ ref('fct_emission_terms') }} full join products using (term_id)
),

equations as (
    select {{ keys }}, sum(emissions_t) as equation_t
    from ({{ rows_of('emissions', keys ~ ', emissions_t') }}) as methods
    anti join {{ ref('fct_measured_emissions') }} as measured using (inventory, region, year, category, gas)
    where {{ is_result('methods') }} and not {{ is_memo_item() }}
    group by {{ keys }}
)

select {{ keys }} from terms
where not coalesce(abs(emissions_t - product_t) <= 1e-9 * abs(emissions_t), false)

union all
select {{ keys }} from equations
left join (select * from terms where method <> 'carried') as calculated using ({{ keys }})
group by {{ keys }}
having abs(max(equation_t) - coalesce(sum(product_t), 0)) > 1e-9 * coalesce(max(abs(product_t)), 0)
