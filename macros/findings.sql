{# SQL for a message. [x] is the value of the SQL x, [#x] a number, shortened, and [@x] a series_key in words. #}
{% macro text(message) -%}
    {%- set parts = [] -%}
    {%- for piece in message.split('[') -%}
        {%- if not loop.first -%}
            {%- set sql = piece.split(']')[0] -%}
            {%- do parts.append(
                short_number(sql[1:]) if sql[0] == '#'
                else "translate(" ~ sql[1:] ~ ", '|=', '  ')" if sql[0] == '@'
                else 'cast(' ~ sql ~ ' as string)'
            ) -%}
        {%- endif -%}
        {%- set words = modules.re.sub('\\s+', ' ', piece if loop.first else piece.split(']', 1)[1]) -%}
        {%- do parts.append("'" ~ words | replace("'", "''") ~ "'") -%}
    {%- endfor -%}
    concat_ws('', {{ parts | join(', ') }})
{%- endmacro %}

{#
    The last digits of a sum depend on the order of its rows, so they are dropped before it is rounded. With a decimal
    wider than 32, DuckDB would keep fewer than six places.
#}
{% macro short_number(number) -%}
    trim(trailing '.' from trim(trailing '0' from cast(case
        {%- for least, decimals in [(1000, 0), (10, 2), (1, 3), (0.01, 4)] %}
        when abs({{ number }}) >= {{ least }} then round(try_cast({{ number }} as decimal(32, 10)), {{ decimals }})
        {%- endfor %}
        else round(try_cast({{ number }} as decimal(32, 10)), 6)
    end as string)))
{%- endmacro %}

{# A value that is at its limit, but for the last digits, does not exceed it. #}
{% macro exceeds(value, limit) -%} ({{ value }}) > ({{ limit }}) * (1 + 1e-9) {%- endmacro %}

{# Whether either value is more than `times` the other. #}
{% macro apart(first, second, times) -%}
    ({{ exceeds(first, times ~ ' * ' ~ second) }} or {{ exceeds(second, times ~ ' * ' ~ first) }})
{%- endmacro %}

{#
    The select list of a finding. `severity`, `check` and `column` are words, or SQL if they have a space.
      message   as text() reads it. It may run over several lines
      about     its scope: which of inventory, region, year, category, gas, source, fuel, gases (a list with ", "
                between them) and input_file the rows have. "row" stands for input_file and input_row
      cause     a few words, written like a message but without years or amounts. Findings with one cause are shown as
                one. By default it is the message, with dots for its numbers, its year and its source
      stake     what it could change, from macros/stakes.sql. By default all that rests on its row, or else its scope
      left_out  SQL for the number of input rows that it says are not used, for fct_input_account
#}
{% macro finding(severity, check, message, about='', column=none, cause=none, stake=none, left_out='0') -%}
    {%- set has = about.split() + (['input_file', 'input_row'] if 'row' in about.split() else []) -%}
    select
        {{ severity if ' ' in severity else "'" ~ severity ~ "'" }} as severity,
        {{ check if ' ' in check else "'" ~ check ~ "'" }} as check_name,
        {% for name in ['inventory', 'region', 'category', 'gas', 'source', 'fuel', 'gases', 'input_file'] -%}
        {{ "nullif(" ~ name ~ ", '')" if name in has else 'cast(null as string)' }} as {{ name }},
        {% endfor -%}
        cast({{ 'nullif(year, 0)' if 'year' in has else 'null' }} as int) as year,
        cast({{ 'input_row' if 'input_row' in has else 'null' }} as int) as input_row,
        cast({{ (column if ' ' in column else "'" ~ column ~ "'") if column else 'null' }} as string) as input_column,
        {{ text(message) }} as message,
        {{ text(cause or modules.re.sub('\\[(#[^\\]]*|year|source)\\]', '...', message)) }} as cause,
        {{ stake_columns(stake or (share_of_row() if 'input_row' in has else share_of_scope())) }},
        {{ left_out }} as left_out
{%- endmacro %}

{% macro place(prefix='') -%} concat_ws(', row ', {{ prefix }}input_file, {{ prefix }}input_row) {%- endmacro %}

{# Rows that repeat the `key` of an earlier one. #}
{% macro repeated_keys(rows, key, about='row') -%}
    {%- set parts = [] -%}
    {%- for column in ['inventory'] + key.split(', ') -%}
        {%- do parts.append("coalesce(cast(" ~ column ~ " as string), '')") -%}
    {%- endfor -%}
    {%- set key_id = id_of(parts | join(', ')) -%}
    {{ finding(
        'error', 'duplicate_key',
        'this row repeats the key of [first_place]. Keep one row, or add their values together.',
        about, cause='a repeated key'
    ) }}
    from (
        select
            given.*,
            first_value({{ place() }}) over by_place as first_place,
            row_number() over by_place as position
        from (select *, {{ key_id }} as key_id from {{ rows }}) as given
        where key_id in (select {{ key_id }} from {{ rows }} group by 1 having count(*) > 1)
        window by_place as (partition by key_id order by input_file, input_row)
    ) as repeated
    where position > 1
{%- endmacro %}

{% macro observations_to_check() -%}
    (select * from {{ ref('int_observations') }} where not {{ table_has('checked_elsewhere') }})
{%- endmacro %}

{# Rows that name an inventory, in tables that cannot differ between inventories. #}
{% macro named_inventories(tables) -%}
    {% for table in tables -%}
    {{ finding(
        'error', 'inventory_not_allowed',
        'this table holds for all inventories. Leave inventory blank.',
        'row', 'inventory'
    ) }}
    from {{ input(table) }}
    where inventory is not null
    {{ 'union all' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# What can be wrong with one observation, for rows that went through in_base_units(). #}
{% macro row_errors(rows, key, signed='false') -%}
    {{ repeated_keys(rows, key, 'row region year') }}

    union all
    {{ finding('error', 'unknown_unit', 'unit "[given_unit]" is not known here. Use [advice].', 'row', 'unit') }}
    from (select * from {{ rows }} where unit is null and given_value is not null) as given
    left join (
        select base_units as accepted_units, given_unit as typed_unit, {{ listed('unit') }} as advice
        from (
            select typed.*, units.unit
            from (select distinct base_units, given_unit from {{ rows }} where unit is null) as typed
            inner join {{ ref('units') }} as units on {{ is_among('units.base_unit', 'typed.base_units') }}
            where units.to_base >= 1e-3 and units.qualifier is null
            -- The six that are nearest in spelling, the base units among them.
            qualify row_number() over (
                partition by base_units, given_unit
                order by units.unit <> units.base_unit, levenshtein(lower(units.unit), lower(given_unit)), units.unit
            ) <= 6
        ) as nearest
        group by base_units, given_unit
    ) as accepted on given.base_units = accepted.accepted_units and given.given_unit = accepted.typed_unit
    where base_units <> '' and given_unit is not null

    union all
    {{ finding(
        'error', 'negative',
        '[#given_value] is negative. Give 0 or more.',
        'row region year', "case when given_unit = 'share' then 'share' else 'value' end", cause='a negative value'
    ) }}
    from {{ rows }}
    where given_value < 0 and not {{ signed }}

    union all
    {{ finding(
        'error', 'range',
        'the range [#given_low] to [#given_high] must hold the value, [#given_value], with low at the bottom and not
        below zero. Give both ends in the unit of the value, or in per cent of it.',
        'row region year', "case when given_high < given_value and given_low <= given_high then 'high' else 'low' end"
    ) }}
    from {{ rows }}
    where
        given_low > given_value or given_high < given_value or given_low > given_high
        or (given_low < 0 and not {{ signed }})
{%- endmacro %}

{#
    plumebook import starts the reference of each row that it writes with "submission: ". With years across, the
    reference ends with the row's last year, so that a year which the user adds to the row is the user's.
#}
{% macro is_imported() -%}
    (
        reference like 'submission: %'
        and (reference not like '%(up to ____)' or cast(year as string) <= substr(reference, length(reference) - 4, 4))
    )
{%- endmacro %}

{# The same mark in the reference of a series or a factor, which names the file and the row before it. #}
{% macro cites_submission(column) -%} contains({{ column }}, 'submission: ') {%- endmacro %}

{# The reference of the NO that is filled in for an imported year, where a series was added later. #}
{% macro not_submitted() -%} 'the imported submission has no such row' {%- endmacro %}

{# A value or key of a series that is filled in from a later year. A NO of this kind is not the user's word. #}
{% macro is_held_back(prefix) -%}
    ({{ prefix }}filled_by = 'held' and {{ prefix }}from_year >= {{ prefix }}year)
{%- endmacro %}

{# The reader gives this reference to the NE that stands for a blank cell of a form. #}
{% macro is_owed(prefix='') -%} coalesce({{ prefix }}reference = 'still owed', false) {%- endmacro %}

{#
    Findings as the user should see them. input_column is the heading in the user's file, which is the year where years
    run across. Figures from plumebook import were published as they are, so their jumps and ranges are not queried.
#}
{% macro as_users_read_it(rows) -%}
    select distinct
        found.* {{ without() }} (input_column, message),
        case
            when headers.input_file is null then found.input_column
            when found.input_column not in ('value', 'share', 'unit', 'year', 'basis', 'low', 'high')
                then found.input_column
            when contains(headers.names, '|' || found.input_column || '|') then found.input_column
            when found.input_column in ('value', 'share') then cast(found.year as string)
        end as input_column,
        {{ singular('found.message') }} as message
    from {{ rows }} as found
    left join (
        select input_file, max(names) as names from {{ input('reader_headers') }} group by input_file
    ) as headers on found.input_file = headers.input_file
    anti join (
        select
            input_file, input_row,
            min(case when not {{ is_imported() }} then year end) as first_own_year
        from {{ ref('int_observations') }}
        where reference like 'submission: %'
        group by input_file, input_row
    ) as imported
        on
            found.input_file = imported.input_file and found.input_row = imported.input_row
            and coalesce(found.year, 0) < coalesce(imported.first_own_year, 9999)
            and found.check_name in (
                'jump', 'series_break', 'factor_outside_range', 'factor_unused', 'single_dated_factor'
            )
{%- endmacro %}

{# Turns "1 years" into "1 year". #}
{% macro singular(message) -%}
    {%- set text = namespace(sql="' ' || " ~ message) -%}
    {%- for word in ['year', 'figure', 'plant', 'row', 'site', 'permit', 'consent', 'product', 'effluent'] -%}
        {%- set text.sql = 'replace(' ~ text.sql ~ ", ' 1 " ~ word ~ "s', ' 1 " ~ word ~ "')" -%}
    {%- endfor -%}
    substr({{ text.sql }}, 2)
{%- endmacro %}
