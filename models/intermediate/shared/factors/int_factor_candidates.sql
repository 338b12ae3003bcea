-- Every factor that with_factors() can pick: the defaults, the user's factors, and a copy of either for each measure
-- that changes it. Of the candidates whose keys match a row, the one with the highest rank is picked.
{% set keys = factor_keys() %}
with defaults as (
    select * from {{ ref('int_factor_defaults') }}
),

own as (
    select
        own_factors.*,
        parameters.collected_only,
        -- A factor that only a scenario has by year is its baseline's until it starts, and that differs by region.
        case when followed.is_new then own_factors.region end as own_region
    from {{ ref('int_own_factors') }} as own_factors
    inner join {{ ref('parameters') }} as parameters on own_factors.parameter = parameters.parameter
    left join {{ ref('int_followed_series') }} as followed on own_factors.series_id = followed.series_id
),

-- Some factors apply to collected wastewater only (collected_only), and their default is 1 on the other pathways.
-- A user's value leaves that 1 alone, unless the user's row fills a key that the defaults depend on, such as pathway.
naming_a_case as (
    select distinct own.series_id, own.region
    from own
    inner join defaults on {{ same('own', 'defaults', 'inventory region parameter') }}
    where
        own.collected_only
        and (
            {% for key in keys %}
                {{ 'or' if not loop.first }} own.{{ key }} <> '' and defaults.{{ key }} <> ''
            {% endfor %}
        )
),

-- The user's factor, once for each default that it replaces. That default supplies a range if the user gave none,
-- and the findings compare the user's value with it. is_nearest marks the default whose keys are most like the user's.
replacing as (
    select
        own.inventory,
        own.region,
        own.parameter,
        defaults.method,
        {% for key in keys %}
            greatest(own.{{ key }}, defaults.{{ key }}) as {{ key }},
        {% endfor %}
        own.rank + (1 + defaults.rank) / 1e5 as rank,
        own.is_dated,
        own.series_id,
        own.own_region,
        defaults.* {{ without() }} (inventory, region, parameter, method, rank, {{ keys | join(', ') }}),
        row_number() over (
            partition by own.series_id, own.region
            order by
                {% for key in keys %}
                    {{ '+' if not loop.first }} cast(defaults.{{ key }} <> '' and own.{{ key }} = '' as int)
                {% endfor %},
                defaults.rank desc,
                defaults.variable_id,
                defaults.value
        ) = 1 as is_nearest
    from own
    inner join defaults
        on {{ same('own', 'defaults', 'inventory region parameter') }} and {{ overlaps('own', 'defaults', keys) }}
    left join naming_a_case on {{ same('own', 'naming_a_case', 'series_id region') }}
    where not own.collected_only or defaults.value <> 1 or naming_a_case.series_id is not null
),

{% set of_default = 'variable_id, value, low, high, reference, published_low, published_high' %}
candidates as (
    select
        inventory, region, parameter, method, {{ keys | join(', ') }}, {{ of_default }},
        cast(rank as double) as rank,
        {{ id_of('variable_id, value, low, high, reference') }} as candidate_id,
        false as is_dated,
        cast(null as bigint) as series_id,
        false as is_nearest
    from defaults

    union all
    select
        inventory, region, parameter, method, {{ keys | join(', ') }}, {{ of_default }},
        rank, {{ id_of('series_id, own_region, variable_id, value, low, high') }}, is_dated, series_id, is_nearest
    from replacing

    -- The user's factor by itself, for rows that no default matches
    union all
    select
        inventory, region, parameter, '', {{ keys | join(', ') }}, null, null, null, null, null, null, null,
        rank, {{ id_of('series_id, own_region') }}, is_dated, series_id, false
    from own
    where not collected_only
)

{% set changed = (keys + ['rank', 'candidate_id', 'is_dated']) | join(', ') %}
select
    * {{ without() }} ({{ changed }}),
    {{ changed }},
    cast(null as bigint) as unchanged_id,
    cast(null as string) as measure_place
from candidates

union all
-- The copy that a measure changes ranks just above its original. int_factor_values works out the change.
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
        and {{ overlaps('measures', 'candidates', keys) }}
inner join {{ ref('int_scopes') }} as scopes on {{ same('candidates', 'scopes', 'inventory region') }}
where measures.input_table = 'factors' and measures.region in ('', scopes.region, scopes.country)
