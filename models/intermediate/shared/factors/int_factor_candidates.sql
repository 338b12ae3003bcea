-- Everything that with_factors() chooses among: defaults, the user's rows, and each of them as a measure changes it.
{% set keys = factor_keys() %}
with defaults as (
    select * from {{ ref('int_factor_defaults') }}
),

own_series as (
    select
        inventory,
        region,
        series_id,
        parameter,
        {{ keys | join(', ') }},
        max(year) > 0 as is_dated,
        10000 + 100 * max({{ filled_keys(['region'] + keys) }}) + 10 * max(precedence) as rank,
        min(input_file) as input_file,
        min(input_row) as input_row
    from {{ ref('int_given') }}
    where input_table = 'factors'
    group by all
),

stated as (
    select
        own_series.* {{ without() }} (region),
        scopes.region,
        parameters.low_ratio,
        parameters.high_ratio,
        parameters.collected_only
    from own_series
    inner join {{ ref('int_scopes') }} as scopes
        on own_series.inventory = scopes.inventory and own_series.region in ('', scopes.region)
    inner join {{ ref('parameters') }} as parameters on own_series.parameter = parameters.parameter
),

-- An uplift has a default of 1 where it does not apply. The user's row reaches only the cases of the other defaults,
-- unless it names a case itself.
uplifts as (
    select distinct inventory, region, parameter, {{ keys | join(', ') }}
    from defaults
    semi join (select * from stated where collected_only) as wanted using (inventory, region, parameter)
    where value <> 1
),

own as (
    select distinct
        stated.* {{ without() }} ({{ keys | join(', ') }}),
        {% for key in keys %}
            coalesce(nullif(stated.{{ key }}, ''), uplifts.{{ key }}, '') as {{ key }}{{ ',' if not loop.last }}
        {% endfor %}
    from stated
    left join uplifts on {{ same('stated', 'uplifts', 'inventory region parameter') }}
),

-- The default that each of the user's factors stands in for: it lends its relative range, and is the check on the value.
replaced as (
    select
        own.series_id,
        own.region,
        defaults.low / nullif(defaults.value, 0) as low_ratio,
        defaults.high / nullif(defaults.value, 0) as high_ratio,
        defaults.published_low,
        defaults.published_high
    from own
    inner join defaults
        on {{ same('own', 'defaults', 'inventory region parameter') }} and {{ overlaps('own', 'defaults', keys) }}
    qualify row_number() over (
        partition by own.series_id, own.region
        order by
            {% for key in keys %}cast(defaults.{{ key }} <> '' and own.{{ key }} = '' as int){{ ' + ' if not loop.last }}{% endfor %},
            defaults.rank desc,
            defaults.variable_id,
            defaults.value
    ) = 1
),

candidates as (
    select
        inventory, region, parameter, method, {{ keys | join(', ') }},
        cast(rank as double) as rank,
        {{ id_of('variable_id, value, low, high, reference') }} as candidate_id,
        false as is_dated,
        cast(null as bigint) as series_id,
        variable_id, value, low, high, reference,
        cast(null as double) as low_ratio,
        cast(null as double) as high_ratio,
        published_low,
        published_high,
        cast(null as string) as input_file,
        cast(null as int) as input_row
    from defaults
    union all
    select
        own.inventory, own.region, own.parameter, '', own.{{ keys | join(', own.') }},
        own.rank,
        {{ id_of('own.series_id, own.region') }},
        own.is_dated,
        own.series_id,
        null, null, null, null, null,
        coalesce(own.low_ratio, replaced.low_ratio, 1),
        coalesce(own.high_ratio, replaced.high_ratio, 1),
        replaced.published_low,
        replaced.published_high,
        own.input_file,
        own.input_row
    from own
    left join replaced on {{ same('own', 'replaced', 'series_id region') }}
)

{% set changed = (keys + ['rank', 'candidate_id', 'is_dated']) | join(', ') %}
select
    * {{ without() }} ({{ changed }}),
    {{ changed }},
    cast(null as bigint) as unchanged_id,
    cast(null as string) as measure_place
from candidates

union all

select
    candidates.* {{ without() }} ({{ changed }}),
    {% for key in keys %}
        greatest(candidates.{{ key }}, measures.{{ key }}),
    {% endfor %}
    candidates.rank + 0.5,
    {{ id_of('candidates.candidate_id, candidates.inventory, candidates.region, measures.place') }},
    true,
    candidates.candidate_id,
    measures.place
from candidates
inner join {{ ref('stg_measures') }} as measures
    on
        {{ same('candidates', 'measures', 'inventory parameter') }}
        and measures.region in ('', candidates.region)
        and {{ overlaps('measures', 'candidates', keys) }}
where measures.input_table = 'factors'
