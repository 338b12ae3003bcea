-- Findings on the user's factors.
{% set keys = factor_keys() %}
with own as (
    select * from {{ ref('int_own_factors') }}
),

ties as (
    select
        earlier.inventory,
        earlier.region,
        earlier.parameter,
        earlier.rank,
        {% for key in keys %}
            greatest(earlier.{{ key }}, later.{{ key }}) as {{ key }},
        {% endfor %}
        later.input_file,
        later.input_row,
        {{ place('earlier.') }} as other_place
    from own as earlier
    inner join own as later
        on
            {{ same('earlier', 'later', 'inventory region parameter rank') }}
            and {{ overlaps('earlier', 'later', keys) }}
            and earlier.series_id <> later.series_id
            and coalesce(earlier.input_row <= later.input_row, true)
),

measures as (
    select * from {{ ref('stg_measures') }} where input_table = 'factors'
),

clashes as (
    select
        later.*,
        earlier.place as other_place
    from measures as earlier
    inner join measures as later
        on
            {{ same('earlier', 'later', 'inventory parameter') }}
            and {{ overlaps('earlier', 'later', ['region'] + keys) }}
            and earlier.place < later.place
),

outside as (
    select
        own.inventory,
        series.region,
        series.input_file,
        series.input_row,
        series.parameter,
        series.value,
        min(own.published_low) as published_low,
        max(own.published_high) as published_high
    from {{ ref('int_factor_candidates') }} as own
    inner join {{ ref('int_given') }} as series on own.series_id = series.series_id
    where own.is_nearest and own.unchanged_id is null
    group by all
),

overruled as (
    select own.inventory, own.parameter, own.input_file, own.input_row, min({{ place('shared.') }}) as other_place
    from own
    inner join own as shared
        on
            {{ same('own', 'shared', 'inventory region parameter') }}
            and {{ overlaps('own', 'shared', keys) }}
            and shared.precedence < own.precedence
            and shared.rank > own.rank
    anti join own as winner
        on
            {{ same('shared', 'winner', 'inventory region parameter') }}
            and {{ reaches('winner', 'shared', keys) }}
            and winner.rank > shared.rank
    group by own.inventory, own.parameter, own.input_file, own.input_row
)

{{ finding(
    'error', 'factor_tie',
    'this row and [other_place] give [parameter] for the same cases with as many keys. Add a key to one, or a row with
    the keys of both.',
    'row'
) }}
from ties
anti join own
    on
        {{ same('ties', 'own', 'inventory region parameter') }}
        and own.rank > ties.rank and {{ reaches('own', 'ties', keys) }}

union all
{{ finding(
    'error', 'measure',
    'this measure and [other_place] both change [parameter] for the same cases. Keep one.',
    'row'
) }}
from clashes

union all
{{ finding('error', 'measure', 'there is no [parameter] under these keys to change. Check them.', 'row', 'parameter') }}
from measures
where
    parameter <> ''
    and place not in (select measure_place from {{ ref('int_factor_candidates') }} where measure_place is not null)

union all
{{ finding(
    'warning', 'factor_outside_range',
    '[parameter] is [#value], outside the published range of the default, [#published_low] to [#published_high].',
    'row inventory region', 'value',
    cause='[parameter]',
    stake=share_of_row('(value - least(greatest(value, published_low), published_high)) / nullif(value, 0)')
) }}
from outside
where {{ exceeds('published_low', 'value') }} or {{ exceeds('value', 'published_high') }}

union all
{{ finding(
    'warning', 'factor_overruled',
    'this row is for inventory [inventory], but [other_place] fills more keys, so that row gives [parameter] for its
    cases. Give this row the same keys.',
    'row inventory', cause='[parameter] of [other_place]', stake=unknown_stake()
) }}
from overruled

union all
{{ finding(
    'warning', 'measure_unused',
    '[parameter] is 0, so a relative change leaves it so. Give the scenario its values by year in factors.',
    'row inventory', cause='a change of zero', stake=unknown_stake()
) }}
from measures
semi join (
    select changed.inventory, changed.measure_place as place
    from {{ ref('int_factor_candidates') }} as changed
    inner join {{ ref('int_factor_values') }} as unchanged on changed.unchanged_id = unchanged.candidate_id
    group by changed.inventory, changed.measure_place
    having max(unchanged.value) = 0
) as zeros using (inventory, place)
