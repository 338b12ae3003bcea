-- Findings on series rules, measures and the series themselves.
{% set measure_keys = split_keys() %}
with rules as (
    select * from {{ ref('int_series_rules') }}
),

measures as (
    select * from {{ ref('stg_measures') }}
),

-- A measure moves part of a share elsewhere. `taken` is the part that all measures together move from that share.
takings as (
    select
        measures.*,
        sum(measures.share) over (partition by shares.series_id, measures.move_from) as taken
    from (
        select distinct inventory, series_id, input_table, {{ moved_key() }} as moved, {{ measure_keys | join(', ') }}
        from {{ ref('int_given') }}
        where is_split
        -- Shares can also be worked out from another table, such as a register of plants. Any of those may be moved.
        {% for name, table in series_tables('gives').items() %}
            union all
            select distinct inventory, series_id, '{{ table.gives }}', null, {{ measure_keys | join(', ') }}
            from {{ ref('int_given') }}
            where input_table = '{{ name }}'
        {% endfor %}
    ) as shares
    inner join measures
        on
            {{ same('shares', 'measures', 'inventory input_table') }}
            and measures.move_from = coalesce(shares.moved, measures.move_from)
            and {{ reaches('measures', 'shares', measure_keys) }}
),

steps as (
    select
        inventory, region, year, series_key, fuel, quantity_id, value, unit, basis, input_file, input_row,
        lag(value) over by_year as earlier_value,
        case when value < lag(value) over by_year then lag(quantity_id) over by_year else quantity_id end as larger_id,
        lag(year) over by_year as earlier_year,
        lag(unit || basis) over by_year as earlier_basis
    from {{ ref('int_series') }}
    where
        filled_by = 'given' and not is_absent and split_id is null
        and input_table not in ('indices', 'factors') and not {{ table_has('sites') }}
        and not {{ table_has('fluctuates') }}
    window by_year as (partition by series_id order by year)
),

missing_years as (
    select
        inventory, region, series_key,
        count_if(filled_by = 'missing') as years,
        min(case when filled_by = 'missing' then input_file end) as input_file,
        min(case when filled_by = 'missing' then year end) as first_year,
        max(case when filled_by = 'missing' then year end) as last_year,
        max_by(quantity_id, case when value > 0 then year end) as latest_id
    from {{ ref('int_series') }}
    group by inventory, region, series_key
    having count_if(filled_by = 'missing') > 0
),

incomplete as (
    select
        *,
        case
            when rule_name in ('hold', 'trend', 'mean', 'growth') and to_year is null then 'to_year'
            when rule_name = 'growth' and abs(coalesce(rate, 1)) >= 1
                then 'rate between -1 and 1, such as 0.02 or 2 %'
            when rule_name = 'ignore' and coalesce(first_year, last_year) is null then 'first_year or last_year'
            when first_year > last_year then 'first_year no later than last_year'
            when min_r2 > 1 then 'min_r2 between 0 and 1'
        end as lacking
    from {{ ref('stg_rules') }}
),

unusable as (
    select
        input_file,
        input_row,
        rule_name,
        min_by(problem, series_key || problem) as problem,
        min(series_key) as example,
        max(' (index "' || index_name || '")') as index_text
    from rules
    where problem is not null
    group by input_file, input_row, rule_name
)

{{ finding(
    'error', 'rule_unmatched',
    'this [rule_name] rule matches no series of [input_table]. Check its keys.',
    'row', 'table'
) }}
from incomplete
where place not in (select place from rules)

union all
{{ finding(
    'error', 'rule_incomplete',
    'a [rule_name] rule needs [lacking]. Fill it in.',
    'row', "split_part(lacking, ' ', 1)"
) }}
from incomplete
where lacking is not null

union all
{{ finding(
    'error', 'rule_unusable',
    'this [rule_name] rule cannot complete [@example]: [problem][index_text].',
    'row'
) }}
from unusable

union all
{{ finding(
    'error', 'rule_tie',
    'this rule and [applied_place] both extend [@series_key]. Remove one, or give one more keys.',
    'row'
) }}
from rules
where place <> applied_place

union all
{{ finding(
    "case when fits_well then 'note' else 'warning' end", 'surrogate_fit',
    'index "[index_name]" against [@series_key]: correlation [#round(correlation, 3)], R2 [#round(r_squared, 3)] over
    [fit_points] years. It needs a positive correlation and R2 above [#least_r2], so it is [verdict].',
    'row inventory region', cause='[@series_key] against [index_name], [verdict]', stake=unknown_stake()
) }}
from (select *, case when fits_well then 'used' else 'not used' end as verdict from rules) as surrogates
where rule_name = 'surrogate' and goes_beyond and problem is null

union all
{{ finding(
    'error', 'measure',
    'a measure needs a table of shares with a move_from and a move_to of that table, or table factors with a parameter
    and a change of -1 or more.',
    'row'
) }}
from measures
where not coalesce(
    case
        when input_table = 'factors' then parameter <> '' and relative_change >= -1
        when {{ table_has('scales') }} then relative_change >= -1
        when {{ table_has('moves') }} then move_from <> move_to
        {% for name, table in series_tables('shares').items() %}
            when input_table = '{{ name }}'
                then move_to in ({{ codes_of(name, table.shares[0]) }}) and move_from <> move_to
        {% endfor %}
    end,
    false
)

union all
{{ finding(
    'error', 'measure',
    'no split in [input_table] has the share "[move_from]" under these keys. Check them.',
    'row', 'move_from'
) }}
from measures
where
    input_table <> 'factors' and not {{ table_has('moves') }} and move_from is not null
    and place not in (select place from takings)

union all
{{ finding(
    'error', 'measure_negative',
    'the measures move [#taken * 100] % of [move_from], which would make its share negative. Move from 0 to 100 % in
    all.',
    'row inventory', 'share'
) }}
from takings
where {{ exceeds('taken', '1') }} or share < 0

union all
{{ finding(
    'warning', 'measure_chain',
    'this measure moves only what the split gives [move_from], and not what [other_place] adds to it. To move that too,
    change move_to there.',
    'row inventory', cause='[move_from] after [other_place]', stake=unknown_stake()
) }}
from (
    select later.*, earlier.place as other_place
    from measures as earlier
    inner join measures as later
        on
            {{ same('earlier', 'later', 'inventory input_table') }}
            and earlier.move_to = later.move_from
            and {{ overlaps('earlier', 'later', measure_keys) }}
) as chained

union all
{{ finding(
    'warning', 'basis_changes',
    '[year] lies between rows with different units or bases, so it is NE. Give it a row, or put both on one basis.',
    'row inventory region year', cause='[@series_key]', stake=unknown_stake()
) }}
from {{ ref('int_series') }}
where changes_basis

union all
{{ finding(
    'warning', 'jump',
    '[@series_key] jumps from [#earlier_value] in [earlier_year] to [#value] [unit] in [year].',
    'row inventory region year fuel',
    cause='[@series_key]',
    stake=share_of_figure('larger_id', '(value - earlier_value) / greatest(value, earlier_value)')
) }}
from steps
where
    {{ exceeds('abs(value - earlier_value)', threshold('jump') ~ ' * earlier_value * (year - earlier_year)') }}
    and unit || basis = earlier_basis

union all
{{ finding(
    'warning', 'series_break',
    '[@series_key] changes its unit or basis in [year]. Check that the series is consistent.',
    'row inventory region year', cause='[@series_key]', stake=share_of_figure('quantity_id')
) }}
from steps
where unit || basis <> earlier_basis

union all
{{ finding(
    'warning', 'source_missing',
    '[@series_key] has no figure for [years] of the years of its table, between [first_year] and [last_year], so it is
    NE there. Give those years, a notation key or a series rule.',
    'inventory region input_file', cause='[@series_key]', stake=share_of_figure('latest_id')
) }}
from missing_years

union all
{{ finding(
    "case when does_anything then 'note' else 'warning' end", 'rule_passes_over',
    'this rule leaves [@series_key] as it is, since that [stops] in [edge_year] and the others in [table_edge_year]. To
    extend it, give it a rule that names its keys.',
    'row inventory region', cause='[@series_key], which [stops]', stake=unknown_stake()
) }}
from (
    select
        *,
        case direction when 1 then 'ends' else 'starts' end as stops,
        bool_or(is_usable) over (partition by inventory, region, place) as does_anything
    from rules
) as passed
anti join (select * from rules where is_best) as extended using (series_id, direction)
where would_go_beyond and stops_short

union all
{{ finding(
    'note', 'scenario_history',
    'the data of [@series_key] end in [edge_year], and this rule of the scenario takes effect after [history_end]. Until
    then the scenario follows [baseline]. To start earlier, give it an earlier first_projected_year.',
    'row inventory region', cause='a rule for [@series_key]', stake=unknown_stake()
) }}
from rules
inner join (select series_id, baseline, history_end from {{ ref('int_followed_series') }}) as followed using (series_id)
where row_inventory = inventory and place = applied_place and edge_year < history_end

union all
{{ finding(
    'warning', 'scenario_history',
    '[@series_key] starts in [first_own_year], and [baseline] has no such series, so that value holds in the earlier
    years too and changes them. Add a row for [history_end] with the value that [baseline] takes.',
    'row inventory region', cause='earlier years of [@series_key]'
) }}
from {{ ref('int_followed_series') }}
where is_new and input_table <> 'factors' and not {{ table_has('may_start') }}

union all
{{ finding(
    'note', 'scenario_history',
    '[baseline] has no [input_table] like this by year, so the scenario takes it in one step, in [own_from]. For a
    gradual change, give rows for the projected years before that too, or use a measure.',
    'row inventory region', cause='a step in [input_table]', stake=unknown_stake()
) }}
from {{ ref('int_followed_series') }}
where is_new and first_own_year = own_from and own_from > history_end + 1
    and (input_table = 'factors' or {{ table_has('may_start') }})

union all
{{ finding(
    'warning', 'rule_per_person',
    '[@series_key] is for each person, so with the index [index_name] the result grows with the number of people twice.
    Remove this rule: a rate holds in other years by itself.',
    'row inventory region', cause='[@series_key]'
) }}
from rules
where
    place = applied_place and uses_index and is_per_person
    and index_name in ('{{ series_tables('is_index') | join("', '") }}')
