with variables as (
    select {{ id_of('variable_id') }} as variable, variable_id, min(parameter) as parameter, min(reference) as reference
    from (
        select distinct variable_id, parameter, reference from {{ ref('fct_term_factors') }} where high > low
        union
        select variable_id, parameter, reference from {{ ref('int_split_shares') }}
    ) as uncertain
    group by variable_id
    {% for kind in ['activity', 'factor'] %}
        union all
        select
            {{ id_of("'" ~ kind ~ "', line_id") }},
            concat_ws('|', 'reported {{ kind }}', category, gas, nullif(name, '')),
            'reported_emissions', reference
        from {{ ref('int_national_lines') }}
        where not is_ours and range_of is null and (has_range or our_year is not null)
        union all
        select
            {{ stated_variable(kind) }}, 'stated {{ kind }}|' || range_of, 'uncertainties', min({{ place() }})
        from {{ ref('int_stated_ranges') }}
        group by region, year, range_of
    {% endfor %}
),

effects as (
    select * from {{ ref('int_line_effects') }} where total_id is not null
),

shares as (
    select total_id, variable, is_activity, (rise + fall) / 2 as half_width_t,
        power(rise + fall, 2) / nullif(sum(power(rise + fall, 2)) over (partition by total_id), 0) as variance_share
    from ({{ variable_effects('effects', 'total_id') }}) as summed
)

select
    inventory, region, year, pool, variable_id, parameter, is_activity, half_width_t, variance_share,
    cast(row_number() over (partition by total_id order by round(variance_share, 12) desc, variable_id) as int) as rank,
    reference,
    is_complete
from shares
inner join {{ ref('int_national_totals') }} as totals using (total_id)
inner join variables using (variable)
where variance_share > 1e-15
