{{ config(materialized=plumebook.stored_on_spark()) }}
-- Every series in every year. A scenario's later rows and rules leave history as its baseline has it.
{% set columns = ['inventory', 'series_key', 'family_key', 'input_table', 'region'] + series_keys() + [
    'is_split', 'year', 'from_year', 'next_year', 'unit', 'basis', 'value', 'low', 'high', 'notation_key',
    'changes_basis', 'is_ruled', 'is_absent', 'filled_by', 'r_squared', 'fit_points', 'variable_id', 'split_id',
    'reference', 'input_file', 'input_row'
] %}
{% set amounts = ['value', 'low', 'high'] %}
with alone as {{ inlined() }} (
    select {{ columns | join(', ') }} from {{ ref('int_series_filled') }}
    union all
    select {{ columns | join(', ') }} from {{ ref('int_series_missing') }}
),

followed as (
    select * from {{ ref('int_followed_series') }}
),

history as (
    select followers.inventory, alone.* {{ without() }} (inventory), followers.together, history_end
    from alone
    inner join (
        select distinct inventory, baseline, region, together, fill_kind, history_end from followed
    ) as followers
        on
            alone.inventory = followers.baseline and alone.region = followers.region
            and {{ filled_together('alone', 'followers.fill_kind') }} = followers.together
    where alone.year between 1 and followers.history_end
),

-- The scenario keeps a year of its own only where the baseline has no figures at all, and none does not mean zero.
replaced as (
    select alone.*, followed.history_end, followed.may_end or followed.fill_kind <> 'activity' as is_zero_if_absent
    from alone
    inner join followed on {{ same('alone', 'followed', 'inventory series_key') }}
    left join (select distinct inventory, region, together, year from history) as known
        on {{ same('followed', 'known', 'inventory region together') }} and alone.year = known.year
    where
        case
            when followed.is_new and {{ table_has('may_start', 'followed.') }} then alone.year < followed.own_from
            else
                alone.year between 1 and followed.history_end
                and (known.year is not null or followed.may_end or followed.fill_kind = 'never')
        end
),

-- No line leads to a notation key, or between reports. Until such a row, the scenario keeps its baseline's projection.
bridged as (
    select followed.inventory, alone.* {{ without() }} (inventory)
    from alone
    inner join followed on alone.inventory = followed.baseline and alone.series_key = followed.series_key
    where
        (followed.starts_with_key or followed.fill_kind = 'never')
        and alone.year > followed.history_end and alone.year < followed.first_own_year
),

-- A straight line to a later row starts from the last year of history.
offsets as (
    select
        replaced.inventory, replaced.series_key, replaced.history_end,
        {% for name in amounts %}
            case when history.year is null and is_zero_if_absent then 0 else history.{{ name }} end
            - replaced.{{ name }} as {{ name }}_offset{{ ',' if not loop.last }}
        {% endfor %}
    from replaced
    left join history on {{ same('replaced', 'history', 'inventory series_key year') }}
    where replaced.year = replaced.history_end
),

own as (
    select
        alone.*,
        {% for name in amounts %}
            offsets.{{ name }}_offset * (next_year - year) / (next_year - history_end) as {{ name }}_shift,
        {% endfor %}
        offsets.history_end
    from alone
    anti join replaced using (inventory, series_key, year)
    anti join bridged using (inventory, series_key, year)
    left join (select * from offsets where value_offset <> 0) as offsets
        on
            {{ same('alone', 'offsets', 'inventory series_key') }}
            and alone.filled_by = 'interpolated' and alone.from_year < offsets.history_end
)

select
    {% for name in columns %}
        {% if name in amounts %}
            {{ name }} + coalesce({{ name }}_shift, 0) as
        {% elif name == 'is_absent' %}
            is_absent and value_shift is null as
        {% elif name == 'reference' %}
            concat_ws(', starting from the baseline in ', reference, history_end) as
        {% endif %}
        {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
from own
union all
select {{ columns | join(', ') }} from history
union all
select {{ columns | join(', ') }} from bridged
