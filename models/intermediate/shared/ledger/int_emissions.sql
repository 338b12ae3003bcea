-- Each category's emissions of a gas: the sum of its sources, or their notation keys.
{% set keys = 'inventory, region, year, category, gas' %}
with summed as (
    select
        {{ keys }},
        is_projected,
        sum(emissions_t) as total_t,
        sum(co2e_t) as total_co2e_t,
        {{ total_key() }} as all_keys,
        {{ keys_among(['C', 'NE']) }} as gap_key,
        bool_and(is_complete) as is_complete
    from {{ ref('int_emissions_by_source') }}
    group by {{ keys }}, is_projected
),

-- A category may sum to zero while some of its sources are not estimated. That zero is a result only if it comes from
-- a source that exists: one whose activity and share are not zero, but whose emission factor is, for example.
zero_terms as (
    select terms.*
    from {{ ledger_terms() }} as terms
    semi join (select * from summed where total_t = 0 and not is_complete) as zeros using ({{ keys }})
    where terms.notation_key is null
),

active_terms as (
    select {{ keys }}
    from ({{ factors_of('zero_terms', keep=keys ~ ', term_id') }}) as factors
    group by {{ keys }}, term_id
    having not bool_or(value = 0 and (is_activity or split_id is not null))
),

judged as (
    select summed.*, is_complete or total_t <> 0 or coalesce(is_active, false) as has_number
    from summed
    left join (select distinct *, true as is_active from active_terms) as active using ({{ keys }})
)

select
    {{ keys }},
    case when has_number then total_t end as emissions_t,
    case when has_number then total_co2e_t end as co2e_t,
    -- Where the sources that exist are not estimated, the category is NE, whatever the others are.
    case when total_t = 0 and not has_number or all_keys = 'NA,NE' then gap_key else all_keys end as notation_key,
    is_complete,
    is_projected
from judged
