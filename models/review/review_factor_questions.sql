{{ config(materialized=plumebook.stored_on_spark()) }}
-- The implied factors that jump, or lie far from the IPCC's and other Parties'. Default factors raise no question.
with factors as (
    select
        *,
        -- Over several years a factor drifts further, as the square root of their number.
        1 + sqrt(year - earlier_year) * case
            when is_fuel_co2 then {{ threshold('implied_co2_jump') }} else {{ threshold('implied_jump') }}
        end as most_step,
        case
            when is_fuel_co2 then {{ threshold('co2_beyond_parties') }} else {{ threshold('beyond_parties') }}
        end as most_ratio,
        case when value < ipcc_low then ipcc_low when value > ipcc_high then ipcc_high end as ipcc_end,
        case
            when {{ exceeds('parties_p10', 'value') }} then parties_p10
            when {{ exceeds('value', 'parties_p90') }} then parties_p90
        end as parties_end
    from {{ ref('review_factors') }}
    where not (is_default and coalesce(was_default, true))
),

-- What lies between the two percentiles of other Parties is no outlier, even outside the IPCC's range. An outlier is
-- measured from those percentiles where there are any, so that a larger factor always has more at stake.
outliers as (
    select
        *,
        case
            when parties is not null and parties_end is null then null
            when {{ apart('value', 'ipcc_end', threshold('beyond_ipcc')) }} then coalesce(parties_end, ipcc_end)
            when {{ apart('value', 'parties_end', 'most_ratio') }} then parties_end
        end as nearest_end
    from factors
    where not is_default
),

{% set columns %}
    inventory, region, year, code, gas, fuel, whole_fuel, fuel_label, value, unit, earlier_year, earlier_value,
    ipcc_low, ipcc_high, parties, parties_p10, parties_p90, is_biogenic
{% endset %}
questions as (
    select {{ columns }}, 'jump' as question, (value - earlier_value) * co2e_t_per_unit as co2e_t
    from factors
    where {{ apart('value', 'earlier_value', 'most_step') }}
    union all
    select {{ columns }}, 'outlier', (value - nearest_end) * co2e_t_per_unit
    from outliers
    where nearest_end is not null
),

unasked as (
    select * from questions
    anti join {{ ref('review_warned') }} as warned
        on
            {{ same('questions', 'warned', 'inventory region gas question') }}
            and (questions.question = 'outlier' or questions.year = warned.year)
            and coalesce(warned.whole_fuel, questions.whole_fuel) = questions.whole_fuel
            and (
                {{ is_within('questions.code', 'warned.crt_code') }}
                or {{ is_within('warned.crt_code', 'questions.code') }}
            )
)

-- A row that has activity of its own beside its children's does not repeat their question.
select * from unasked
anti join unasked as below
    on
        {{ same('unasked', 'below', 'inventory region year gas whole_fuel question') }}
        and {{ is_below('below.code', 'unasked.code') }}
