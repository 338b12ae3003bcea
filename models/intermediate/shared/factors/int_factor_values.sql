-- The value and range of each candidate factor, by year; year 0 holds for all years.
with candidates as (
    select * from {{ ref('int_factor_candidates') }}
),

-- The user's series, each with the default that it replaces, if there is one.
own as (
    select distinct
        candidates.candidate_id,
        candidates.parameter,
        candidates.series_id,
        candidates.value as default_value,
        candidates.low as default_low,
        candidates.high as default_high,
        candidates.variable_id as default_variable_id,
        series.variable_id,
        series.is_correlated,
        series.named_keys,
        series.plant <> '' as is_of_plant,
        -- If the user only repeats the default, it is the same random variable as the default, and not a new one.
        coalesce(
            {% for column in ['value', 'low', 'high'] %}
                {{ 'and' if not loop.first }} coalesce(
                    greatest(
                        abs(series.least_{{ column }} - candidates.{{ column }}),
                        abs(series.most_{{ column }} - candidates.{{ column }})
                    ),
                    0
                ) <= 1e-9 * candidates.{{ column }}
            {% endfor %}
            and series.is_correlated,
            false
        ) as is_restated,
        coalesce(parameters.low_ratio, 1 - assumed.share, 1) as assumed_low,
        coalesce(parameters.high_ratio, 1 + assumed.share, 1) as assumed_high
    from candidates
    inner join {{ ref('int_own_factors') }} as series on {{ same('candidates', 'series', 'series_id region') }}
    inner join {{ ref('parameters') }} as parameters on candidates.parameter = parameters.parameter
    left join {{ ref('int_assumed_ranges') }} as assumed on {{ same('series', 'assumed', 'parameter gas') }}
    where candidates.unchanged_id is null
),

-- The defaults, then the user's values.
given as (
    select distinct
        candidate_id, parameter, 0 as year, value, low, high, variable_id, 'default' as origin, reference,
        cast(null as string) as notation_key, cast(null as bigint) as series_id, 1 as tier, '' as named_keys
    from candidates
    where series_id is null and unchanged_id is null

    union all

    select
        own.candidate_id,
        own.parameter,
        series.year,
        series.value,
        -- A user's value without a range takes the relative range of the default, or else the assumed range.
        {% for end, outer in [('low', 'least'), ('high', 'greatest')] %}
            case
                when series.{{ end }} is not null or series.value is null then series.{{ end }}
                when series.value = own.default_value then own.default_{{ end }}
                when coalesce(own.default_low = own.default_high, true) then series.value * own.assumed_{{ end }}
                -- A default of zero has no relative range.
                when own.default_value = 0 then {{ outer }}(own.default_{{ end }}, series.value * own.assumed_{{ end }})
                else series.value * own.default_{{ end }} / own.default_value
            end,
        {% endfor %}
        case
            when own.is_restated then own.default_variable_id
            when own.is_correlated then own.variable_id
            else series.variable_id
        end,
        series.origin,
        series.reference,
        series.notation_key,
        own.series_id,
        2 + cast(own.is_of_plant as int),
        own.named_keys
    from own
    inner join {{ ref('int_series') }} as series on own.series_id = series.series_id
),

-- A factor that only a scenario has by year, with the candidate that its baseline picks until it starts
later as (
    select
        own_candidates.candidate_id,
        max(followed.own_from) as own_from,
        max_by(earlier.candidate_id, earlier.rank) as earlier_id
    from candidates as own_candidates
    inner join {{ ref('int_followed_series') }} as followed on own_candidates.series_id = followed.series_id
    left join candidates as earlier
        on
            followed.baseline = earlier.inventory and {{ same('own_candidates', 'earlier', 'region parameter') }}
            and {{ reaches('earlier', 'own_candidates', ['method'] + factor_keys()) }}
            and earlier.unchanged_id is null
    where followed.is_new and own_candidates.unchanged_id is null
    group by own_candidates.candidate_id
),

last_years as (
    select candidate_id, max(year) as last_year from given group by candidate_id
),

-- The values before any measure
unchanged as (
    select given.*
    from given
    anti join later on given.candidate_id = later.candidate_id and given.year < later.own_from
    union all
    select given.candidate_id, given.parameter, given.year, earlier.* {{ without() }} (candidate_id, parameter, year)
    from given
    inner join later on given.candidate_id = later.candidate_id and given.year < later.own_from
    inner join last_years on later.earlier_id = last_years.candidate_id
    inner join given as earlier
        on later.earlier_id = earlier.candidate_id and earlier.year = least(given.year, last_years.last_year)
),

measure_years as (
    select
        changed.*,
        measures.first_year,
        measures.last_year,
        measures.relative_change,
        {{ each_year('scopes.history_year', 'scopes.last_year') }} as year
    from (
        select distinct inventory, region, candidate_id, unchanged_id, measure_place from candidates
        where unchanged_id is not null
    ) as changed
    inner join {{ ref('stg_measures') }} as measures
        on changed.inventory = measures.inventory and changed.measure_place = measures.place
    inner join {{ ref('int_scopes') }} as scopes on {{ same('changed', 'scopes', 'inventory region') }}
),

-- A measure changes a factor in a straight line from its first year to its last, and the change then stays.
scaled as (
    select *, 1e0 as scale, cast(null as string) as measure_place from unchanged
    union all
    select
        measure_years.candidate_id,
        unchanged.parameter,
        measure_years.year,
        unchanged.* {{ without() }} (candidate_id, parameter, year),
        1 + relative_change * greatest(least((measure_years.year - first_year) / (last_year - first_year), 1), 0),
        measure_years.measure_place
    from measure_years
    inner join unchanged
        on measure_years.unchanged_id = unchanged.candidate_id and unchanged.year in (0, measure_years.year)
)

select
    scaled.* {{ without() }} (value, low, high, origin, reference, measure_place),
    {{ id_of('scaled.candidate_id, scaled.year') }} as quantity_id,
    {% for column in ['value', 'low', 'high'] %}
        case
            when scaled.{{ column }} * scale > parameters.maximum then parameters.maximum
            else scaled.{{ column }} * scale
        end as {{ column }},
    {% endfor %}
    cast(parameters.maximum as double) as maximum,
    parameters.unit,
    case when scale = 1 then origin else 'filled' end as origin,
    case
        when scale = 1 then reference
        else reference || ', changed by the measure of ' || measure_place
    end as reference
from scaled
inner join {{ ref('parameters') }} as parameters on scaled.parameter = parameters.parameter
