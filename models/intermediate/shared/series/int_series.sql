-- Every value of every series, given or filled. Measures move shares from one key to another here, and a split whose
-- shares no longer sum to one, because a rule or interpolation filled some of them, is rescaled.
{% set keys = ['inventory', 'family_key', 'input_table', 'region', 'year'] + series_keys() %}
{% set named %}
    case input_table
        {% for name, table in series_tables('shares').items() %}
            when '{{ name }}' then {{ series_key(table['keys']) }}
        {% endfor %}
    end
{% endset %}
with filled as (
    select * from {{ ref('int_series_scenarios') }}
),

moves as (
    {{ measures_on('(select *, ' ~ moved_key() ~ ' as moved_key from filled where is_split)', split_keys()) }}
),

changed_splits as (
    select
        inventory,
        family_key,
        year,
        sum(filled.value) as split_total,
        sum(case when is_ruled then filled.value end) as ruled_total,
        -- A share that a rule sets keeps its value, and the others take up the rest.
        case
            when ruled_total <= 1 and ruled_total < split_total then (1 - ruled_total) / (split_total - ruled_total)
        end as others_scale
    from filled
    left join (select distinct inventory, family_key, year, true as is_moved from moves) as moved
        using (inventory, family_key, year)
    where filled.is_split
    group by inventory, family_key, year
    having bool_or(is_moved) or abs(sum(filled.value) - 1) > 1e-9 or min(filled.split_id) <> max(filled.split_id)
),

{% set scale -%}
    case when others_scale is null then 1 / nullif(split_total, 0) when is_ruled then 1 else others_scale end
{%- endset %}
-- A changed share is the sum of three parts: what it was, less what measures move out, plus what they move in.
parts as (
    {% for rows, weight, gains in [('filled', '1', false), ('moves', '-moved', false), ('moves', 'moved', true)] %}
        {{ 'union all' if not loop.first }}
        select
            {% for key in keys %}
                {% for name, table in series_tables('shares').items() if gains and table.shares[0] == key %}
                    {{ 'case' if loop.first }} when input_table = '{{ name }}' then move_to
                    {{ 'else ' ~ key ~ ' end as' if loop.last }}
                {% endfor %}
                {{ key }},
            {% endfor %}
            {% for column in ['value', 'low', 'high'] %}
                {{ weight }} * {{ column }} * {{ scale }} as {{ column }},
            {% endfor %}
            {{ 'reference, filled_by' if loop.first else "'measure of ' || place, 'measure'" }},
            {{ 'true' if loop.first else 'false' }} as is_unmoved,
            from_year,
            input_file,
            input_row
        from {{ rows }}
        inner join changed_splits using (inventory, family_key, year)
    {% endfor %}
),

changed as (
    select
        {{ keys | join(', ') }},
        {% for column in ['value', 'low', 'high'] %}
            greatest(round(sum({{ column }}), 14), 0) as {{ column }},
        {% endfor %}
        {{ listed('reference', '; ') }} as reference,
        coalesce(max(case when filled_by = 'measure' then filled_by end), replace(max(filled_by), 'given', 'rescaled'))
            as filled_by,
        coalesce(sum(case when is_unmoved then parts.value end), 0) as unmoved_value,
        max(case when is_unmoved then parts.filled_by end) as unmoved_by,
        min(from_year) as from_year,
        min(input_file) as input_file,
        min(input_row) as input_row
    from parts
    group by {{ keys | join(', ') }}
),

{% set shared -%}
    {{ keys | join(', ') }}, value, low, high, reference, filled_by, from_year, input_file, input_row
{%- endset %}
combined as (
    select
        {{ shared }}, series_key, variable_id, split_id, unit, basis, notation_key, changes_basis, is_absent,
        r_squared, fit_points, value as unmoved_value, filled_by as unmoved_by
    from filled
    anti join changed_splits using (inventory, family_key, year)
    union all
    select
        {{ shared }},
        {{ named }},
        {{ named }} || '|' || year || '@' || inventory,
        family_key || '|' || year || '@' || inventory,
        'fraction', '', null, false, value = 0, null, null, unmoved_value, unmoved_by
    from changed
)

select
    *,
    {{ id_of('inventory, series_key') }} as series_id,
    {{ id_of('inventory, series_key, year') }} as quantity_id,
    case when filled_by = 'given' then 'input' else 'filled' end as origin
from combined
