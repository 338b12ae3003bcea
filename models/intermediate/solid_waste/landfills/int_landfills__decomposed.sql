-- The carbon that decomposes in each year, summed over the years of deposit; and for each factor, what it would gain or
-- lose if that factor were at the high or the low end of its range in every year.
{% set names = waste_links() + ['doc', 'docf', 'landfill_mcf'] %}
with deposits as (
    select
        stream_id, lag_id, year, stated_first_year, last_year,
        {% for name in names %}
            {% for end in ['low', 'high'] %}
                ({{ name }}_{{ end }} - {{ name }}) * moved_share
                * {{ names | reject('eq', name) | join(' * ') }} as {{ name }}_{{ end }}_t,
            {% endfor %}
        {% endfor %}
        deposited_t * doc * docf * landfill_mcf as ddocm_t
    from {{ ref('int_landfills__inputs') }}
    where doc > 0
)

select
    stream_id,
    deposits.year + age as year,
    {% for name in names %}
        {% for end in ['low', 'high'] %}
            sum({{ name }}_{{ end }}_t * share) as {{ name }}_{{ end }}_t,
        {% endfor %}
    {% endfor %}
    sum(ddocm_t * share) as decomposed_t
from deposits
inner join {{ ref('int_landfills__lags') }} using (lag_id)
where deposits.year + age between stated_first_year and last_year
group by stream_id, deposits.year + age
