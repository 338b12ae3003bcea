-- Each waste at each kind of landfill, with its deposits so far: their sum, and the means of their other factors.
-- A factor's range is the one that moves the year's CH4 as the ranges of all the years of deposit together do.
{% set parameters = ['doc', 'docf', 'landfill_mcf'] %}
{% set ranged = waste_links() + parameters %}
{% set of_latest = [
    'route_share_reference', 'waste_share_reference', 'route_split', 'waste_split',
    'doc_id', 'docf_id', 'landfill_mcf_id', 'decay_rate_id', 'k'
] %}
with deposits as (
    select *, greatest(year, stated_first_year) as entry_year
    from {{ ref('int_landfills__inputs') }}
    where {{ deposit_has_terms() }}
),

entries as (
    select
        stream_id, entry_year as year,
        max(deposits.year) as last_deposit_year,
        min(deposits.year) as first_deposit_year,
        {% for name in ranged + ['moved_share'] %}
            sum({{ name }}) as {{ name }}, count({{ name }}) as {{ name }}_count,
        {% endfor %}
        count_if(deposited_t * doc * docf * landfill_mcf * k is null) as unfit_years,
        count(deposited_t * doc * docf * landfill_mcf * k) as fit_years,
        max(case when {{ is_gap('notation_key') }} then notation_key end) as gap_key,
        max(notation_key) as any_key
    from deposits
    group by stream_id, entry_year
),

streams as (
    select stream_id, last_year, min(entry_year) as first_year from deposits group by stream_id, last_year
),

so_far as (
    select
        years.stream_id, years.year,
        {% for name in ranged + ['moved_share'] %}
            sum({{ name }}) over until_now / nullif(sum({{ name }}_count) over until_now, 0) as {{ name }}_mean,
        {% endfor %}
        sum(amount_count) over until_now as deposit_years,
        sum(unfit_years) over until_now > 0 and sum(fit_years) over until_now > 0 as has_gap,
        min(first_deposit_year) over until_now as first_deposit_year,
        {% for name in ['last_deposit_year', 'gap_key', 'any_key'] %}
            max({{ name }}) over until_now as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from (select *, {{ each_year('first_year', 'last_year') }} as year from streams) as years
    left join entries on {{ same('years', 'entries', 'stream_id year') }}
    window until_now as (
        partition by years.stream_id order by years.year rows between unbounded preceding and current row
    )
),

means as (
    select
        so_far.stream_id, so_far.year,
        latest.inventory, latest.region, latest.site, latest.part, latest.waste, latest.amount_table, latest.moved_from,
        -- The people, or else the amounts, are those of all the years together.
        people_mean * case when latest.people_reference is not null then deposit_years else 1 end as people,
        amount_mean * case when latest.people_reference is null then deposit_years else 1 end as amount,
        {% for name in ['route_share', 'waste_share', 'moved_share'] + parameters %}
            {{ name }}_mean as {{ name }},
        {% endfor %}
        {% for name in ['route_share', 'waste_share'] + parameters %}
            case
                when abs({{ name }}_mean - latest.{{ name }}) > 1e-9 then 'fraction, mean of the years of deposit'
                else 'fraction'
            end as {{ name }}_unit,
        {% endfor %}
        -- Until something decomposes, the range is that of the latest year.
        {% for name in ranged %}
            {% for end in ['low', 'high'] %}
                round(coalesce(
                    1 + decomposed.{{ name }}_{{ end }}_t / nullif(decomposed.decomposed_t, 0),
                    latest.{{ name }}_{{ end }} / nullif(latest.{{ name }}, 0),
                    1
                ), 12) as {{ name }}_{{ end }}_ratio,
            {% endfor %}
        {% endfor %}
        latest.{{ of_latest | join(', latest.') }},
        -- All years of one series are one random variable, or their errors would cancel.
        {% for name in ['amount', 'route_share', 'waste_share'] %}
            latest.{{ name }}_first_variable as {{ name }}_variable,
        {% endfor %}
        'the deposits of ' || first_deposit_year || ' to ' || last_deposit_year
        || '; the last from ' || latest.amount_reference as amount_reference,
        'summed over the years of deposit; the last from ' || latest.people_reference as people_reference,
        'derived' as amount_origin,
        case when deposit_years = 0 then coalesce(gap_key, any_key) end as notation_key,
        gap_key,
        has_gap,
        decomposed.decomposed_t
    from so_far
    inner join deposits as latest on so_far.stream_id = latest.stream_id and so_far.last_deposit_year = latest.year
    left join {{ ref('int_landfills__decomposed') }} as decomposed
        on {{ same('so_far', 'decomposed', 'stream_id year') }}
)

select
    *,
    {% for name in ranged %}
        {{ name }} * {{ name }}_low_ratio as {{ name }}_low,
        {{ name }} * {{ name }}_high_ratio as {{ name }}_high,
    {% endfor %}
    people * amount * route_share * waste_share * moved_share * doc * docf * landfill_mcf as ddocm_t
from means
