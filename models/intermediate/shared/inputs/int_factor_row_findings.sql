{{ config(materialized='ephemeral') }}
-- What is wrong with a row of factors by itself.
with factors as (
    select
        observations.*,
        parameters.maximum,
        concat_ws(
            ' and '{% for key in factor_keys() %},
            case
                when {{ key }} = '' and contains(' ' || parameters.needs || ' ', ' {{ key }} ') then '{{ key }}'
            end{% endfor %}
        ) as lacking,
        concat_ws(
            ' or '{% for key in factor_keys() %},
            case
                when {{ key }} <> '' and not contains(concat_ws(' ', '', parameters.takes, ''), ' {{ key }} ')
                    then '{{ key }}'
            end{% endfor %}
        ) as surplus,
        count(year) over by_series as dated_rows
    from {{ ref('int_observations') }} as observations
    inner join {{ ref('parameters') }} as parameters on observations.parameter = parameters.parameter
    window by_series as (partition by inventory, series_key)
)

{{ finding(
    'error', 'factor_keys',
    '[parameter] needs a [lacking]. Fill it in.',
    'row', "split_part(lacking, ' ', 1)"
) }}
from factors
where lacking <> '' and plant = ''

union all
{{ finding(
    'error', 'factor_keys',
    '[parameter] does not depend on [surplus], so this row would reach nothing. Leave that blank.',
    'row', "split_part(surplus, ' ', 1)"
) }}
from factors
where surplus <> ''

union all
{{ finding(
    'error', 'factor_above_one',
    '[parameter] is a fraction, and [#greatest(value, high)] is above 1. For a percentage, give the unit %.',
    'row', 'value'
) }}
from factors
where greatest(value, high) > maximum

union all
{{ finding(
    'error', 'factor_years',
    'other rows for this [parameter] have a year. Give every row a year, or keep one row.',
    'row', 'year'
) }}
from factors
where year is null and dated_rows > 0

union all
{{ finding(
    'note', 'single_dated_factor',
    '[parameter] is given for [year] alone, and holds for all years. In a scenario, one for a projected year leaves
    history alone.',
    'row inventory region', cause='[parameter]'
) }}
from factors
where year is not null and dated_rows = 1
