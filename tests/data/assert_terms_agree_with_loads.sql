-- A term without its emission factors is a load: TOW, sludge, total nitrogen or the nitrogen left in effluent.
{% set keys = 'inventory, region, year, category, source' %}
with loads_of_terms as (
    select
        term_id,
        case when count_if(value = 0) > 0 then 0 else exp(sum(ln(abs(nullif(value, 0))))) * power(-1, count_if(value < 0)) end as load_t
    from {{ ref('fct_term_factors') }}
    where parameter not in ('b0', 'ef_n2o_plant', 'ef_n2o_discharge', 'mcf')
    group by term_id
),

summed as (
    select
        {{ keys }},
        1000 * sum(case when term_name = 'organics' then load_t end) as tow_kg,
        -1000 * sum(case when term_name in ('sludge', 'septic_sludge') then load_t end) as sludge_kg,
        1000 * 28 / 44 * sum(case when term_name = 'nitrogen' then load_t end) as tn_kg,
        1000 * 28 / 44 * sum(case when gas = 'N2O' and stage = 'discharge' then load_t end) as effluent_n_kg
    from {{ ref('fct_emission_terms') }}
    inner join loads_of_terms using (term_id)
    where method in ('population', 'plants', 'production', 'sites', 'organic_load') and term_name <> 'floor'
    group by {{ keys }}
)

select {{ keys }}
from summed
inner join {{ ref('fct_wastewater_loads') }} as loads using ({{ keys }})
anti join (
    select * from {{ ref('fct_emissions_by_source') }} where not is_complete and emissions_t is not null
) as partial using ({{ keys }})
where
    {% for load in ['tow_kg', 'sludge_kg', 'tn_kg'] %}
        abs(summed.{{ load }} - loads.{{ load }}) > 1e-9 * loads.{{ load }} or
    {% endfor %}
    -- Nitrogen that goes to soil is effluent, but in no term.
    {{ exceeds('summed.effluent_n_kg', 'loads.effluent_n_kg') }}
