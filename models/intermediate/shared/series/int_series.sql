-- Every value of every series. Measures move shares here, and a split that a rule has touched is made whole again.
{% set keys = ['inventory', 'family_key', 'input_table', 'region', 'year'] + series_keys() %}
{% set named %}
    case input_table
        {% for name, table in series_tables('shares').items() %}
            when '{{ name }}' then {{ series_key(table['keys']) }}
        {% endfor %}
    end
{% endset %}
with filled as (
    select * from {{ ref('int_series_filled') }}
),

moves as (
    select
        filled.*,
        measures.place,
        measures.move_to,
        measures.share * least((filled.year - measures.first_year) / (measures.last_year - measures.first_year), 1) as moved
    from filled
    inner join {{ ref('stg_measures') }} as measures
        on
            {{ same('filled', 'measures', 'inventory input_table') }}
            and measures.move_from = {{ moved_key('filled.') }}
            and {{ reaches('measures', 'filled', split_keys()) }}
            and filled.year > measures.first_year
    where filled.is_split and measures.move_to is not null
),

changed_splits as (
    select inventory, family_key, year, sum(filled.value) as split_total
    from filled
    left join (select distinct inventory, family_key, year, true as is_moved from moves) as moved using (inventory, family_key, year)
    where filled.is_split
    group by inventory, family_key, year
    having bool_or(is_moved) or abs(sum(filled.value) - 1) > 1e-9 or min(filled.split_id) <> max(filled.split_id)
),

parts as (
    {% for rows, weight, gains in [('filled', '1', false), ('moves', '-moved', false), ('moves', 'moved', true)] %}
        {{ 'union all' if not loop.first }}
        select
            {% for key in keys %}
                {% for name, table in series_tables('shares').items() if gains and table.shares[0] == key %}
                    {{ 'case' if loop.first }} when input_table = '{{ name }}' then move_to {{ 'else ' ~ key ~ ' end as' if loop.last }}
                {% endfor %}
                {{ key }},
            {% endfor %}
            {% for column in ['value', 'low', 'high'] %}
                {{ weight }} * {{ column }} / nullif(split_total, 0) as {{ column }},
            {% endfor %}
            {{ 'reference, filled_by' if loop.first else "'measure of ' || place, 'measure'" }},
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
        coalesce(max(case when filled_by = 'measure' then filled_by end), replace(max(filled_by), 'given', 'rescaled')) as filled_by,
        min(from_year) as from_year,
        min(input_file) as input_file,
        min(input_row) as input_row
    from parts
    group by {{ keys | join(', ') }}
),

{% set shared = (keys + ['value', 'low', 'high', 'reference', 'filled_by', 'from_year', 'input_file', 'input_row']) | join(', ') %}
combined as (
    select {{ shared }}, series_key, variable_id, split_id, unit, basis, notation_key, changes_basis, is_absent, r_squared, fit_points
    from filled
    anti join changed_splits using (inventory, family_key, year)
    union all
    select
        {{ shared }},
        {{ named }},
        {{ named }} || '|' || year || '@' || inventory,
        family_key || '|' || year || '@' || inventory,
        'fraction', '', null, false, value = 0, null, null
    from changed
)

select
    *,
    {{ id_of('inventory, series_key') }} as series_id,
    {{ id_of('inventory, series_key, year') }} as quantity_id,
    case when filled_by = 'given' then 'input' else 'filled' end as origin
from combined
