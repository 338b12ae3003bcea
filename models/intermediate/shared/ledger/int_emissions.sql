with summed as (
    select
        inventory, region, year, category, gas, is_projected,
        sum(emissions_t) as total_t,
        sum(co2e_t) as total_co2e_t,
        {{ total_key() }} as all_keys,
        {{ keys_among(['C', 'NE']) }} as gap_key,
        bool_and(is_complete) as is_complete
    from {{ ref('int_emissions_by_source') }}
    group by inventory, region, year, category, gas, is_projected
),

-- Where all that is estimated is zero: whether any of it is a real source, with an activity.
real_terms as (
    select inventory, region, year, category, gas
    from (select * from {{ ref('int_emission_terms') }} where notation_key is null) as terms
    semi join (select * from summed where total_t = 0 and not is_complete) as zeros using (inventory, region, year, category, gas)
    inner join {{ ref('int_term_factors') }} using (term_id)
    group by inventory, region, year, category, gas, term_id
    having not bool_or(value = 0 and (is_activity or split_id is not null))
),

judged as (
    select summed.*, is_complete or total_t > 0 or coalesce(is_real, false) as has_number
    from summed
    left join (select distinct *, true as is_real from real_terms) as real_zeros using (inventory, region, year, category, gas)
)

select
    inventory, region, year, category, gas,
    -- A source without activity, or outside the category, says nothing of a total whose real sources are not estimated.
    case when has_number then total_t end as emissions_t,
    case when has_number then total_co2e_t end as co2e_t,
    case when total_t = 0 and not has_number or all_keys = 'NA,NE' then gap_key else all_keys end as notation_key,
    is_complete,
    is_projected
from judged
