-- The value and range of each candidate factor, by year; year 0 holds for all years.
with candidates as (
    select * from {{ ref('int_factor_candidates') }}
),

unchanged as (
    select distinct
        candidate_id, parameter, 0 as year, value, low, high, variable_id, 'default' as origin, reference,
        cast(null as string) as notation_key, false as is_own, false as names_size
    from candidates
    where series_id is null and unchanged_id is null

    union all

    select distinct
        candidates.candidate_id,
        candidates.parameter,
        series.year,
        series.value,
        coalesce(series.low, series.value * candidates.low_ratio),
        coalesce(series.high, series.value * candidates.high_ratio),
        series.variable_id,
        series.origin,
        series.reference,
        series.notation_key,
        true,
        candidates.size_class <> ''
    from candidates
    inner join {{ ref('int_series') }} as series on candidates.series_id = series.series_id
    where candidates.unchanged_id is null
),

measure_years as (
    select
        changed.*,
        measures.first_year,
        measures.last_year,
        measures.relative_change,
        {{ each_year('scopes.first_year', 'scopes.last_year') }} as year
    from (
        select distinct inventory, region, candidate_id, unchanged_id, measure_place from candidates
        where unchanged_id is not null
    ) as changed
    inner join {{ ref('stg_measures') }} as measures
        on changed.inventory = measures.inventory and changed.measure_place = measures.place
    inner join {{ ref('int_scopes') }} as scopes on {{ same('changed', 'scopes', 'inventory region') }}
),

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
            when scaled.{{ column }} * scale > parameters.maximum then parameters.maximum else scaled.{{ column }} * scale
        end as {{ column }},
    {% endfor %}
    cast(parameters.maximum as double) as maximum,
    parameters.unit,
    case when scale = 1 then origin else 'filled' end as origin,
    case when scale = 1 then reference else reference || ', changed by the measure of ' || measure_place end as reference
from scaled
inner join {{ ref('parameters') }} as parameters on scaled.parameter = parameters.parameter
