{#
    How a method writes its terms. docs/extending.md has a worked example.

    A factor is either a column x beside x_id, as the series and factor steps give them, or a column made by derived().

    term() and derived() take a name, and then named arguments. `constant`, and every argument that ends in _sql, is
    SQL. The others are text, numbers or lists of columns: gas='CH4' is that gas, and gas_sql='gas' reads a column.
#}

{# The SQL for an argument that may be given as text or as SQL. Without a `default`, one of the two is needed. #}
{% macro text_or_sql(argument, text, sql, default=none) -%}
    {%- set choice = argument ~ ' or ' ~ argument ~ '_sql' -%}
    {%- if text is not none and sql is not none -%}
        {{ exceptions.raise_compiler_error('Give ' ~ choice ~ ', not both.') }}
    {%- elif text is none and sql is none and default is none -%}
        {{ exceptions.raise_compiler_error('Give ' ~ choice ~ '.') }}
    {%- endif -%}
    {%- if text is none -%} {{ return(sql or default) }} {%- endif -%}
    {{ return(text if text is number else quoted(text)) }}
{%- endmacro %}

{% macro derived_fields() -%}
    {{ return({
        'parameter': 'string', 'value': 'double', 'low': 'double', 'high': 'double', 'maximum': 'double',
        'unit': 'string', 'variable_id': 'string', 'split_id': 'string', 'origin': 'string', 'reference': 'string',
        'is_activity': 'boolean', 'notation_key': 'string'
    }) }}
{%- endmacro %}

{#
    A factor that a model works out, as one column.
      parameter         its name in explanations
      value_sql         its value
      unit              its unit, or unit_sql
      reference         where it comes from, or reference_sql
      variable_sql      the keys of its random variable: rows that agree in them are drawn together
      range_sql         its 95 % range as a share of the value, or low_sql and high_sql for the two ends
      maximum           a number that no draw exceeds
      split_sql         for a share, the keys of the group of shares that sum to one
      origin            'derived', 'input' or 'filled', or origin_sql
      is_activity       true for activity data
      notation_key_sql  the notation key that says why it has no value
      when_sql          the rows in whose product it is a factor
#}
{% macro derived() -%} {{ derived_record(**named_derived_arguments(varargs, kwargs)) }} {%- endmacro %}

{% macro derived_record(
    parameter, value_sql, variable_sql,
    unit=none, unit_sql=none, reference=none, reference_sql=none, origin=none, origin_sql=none,
    range_sql='0', low_sql=none, high_sql=none, maximum='null', split_sql=none,
    is_activity=false, notation_key_sql='null', when_sql='true'
) -%}
    {%- if value_sql is undefined or variable_sql is undefined -%}
        {{ exceptions.raise_compiler_error('The factor ' ~ parameter ~ ' needs value_sql and variable_sql.') }}
    {%- endif -%}
    {%- set given = {
        'parameter': "'" ~ parameter ~ "'",
        'value': value_sql,
        'low': low_sql or '(' ~ value_sql ~ ') * (1 - ' ~ range_sql ~ ')',
        'high': high_sql or '(' ~ value_sql ~ ') * (1 + ' ~ range_sql ~ ')',
        'maximum': maximum,
        'unit': text_or_sql('unit', unit, unit_sql),
        'variable_id': "concat_ws('|', '" ~ parameter ~ "', " ~ variable_sql ~ ")",
        'split_id': "concat_ws('|', " ~ split_sql ~ ")" if split_sql else 'null',
        'origin': text_or_sql('origin', origin, origin_sql, default="'derived'"),
        'reference': text_or_sql('reference', reference, reference_sql),
        'is_activity': is_activity | lower,
        'notation_key': notation_key_sql
    } -%}
    {%- set fields = {} -%}
    {%- for name, type in derived_fields().items() -%}
        {%- do fields.update({name: 'cast(' ~ given[name] ~ ' as ' ~ type ~ ')'}) -%}
    {%- endfor -%}
    case when {{ when_sql }} then {{ record(fields) }} end
{%- endmacro %}

{# The SQL for each part of a product of factors, which may go on from an earlier product, `load`. #}
{% macro product_parts(factors, constant, derived, load, requires, terms_require=[]) -%}
    {%- set values = ['cast(' ~ constant ~ ' as double)'] + factors -%}
    {%- set ids = [] -%}
    {%- set missing = [load ~ '_missing'] if load else ['cast(null as string)'] -%}
    {%- for name in factors -%}
        {%- do ids.append(name ~ '_id') -%}
    {%- endfor -%}
    {%- for name in factors + requires + terms_require -%}
        {%- set label = name.split('.')[-1] | replace('_used', '') -%}
        {%- do missing.append("case when " ~ name ~ " is null then '" ~ label ~ "' end") -%}
    {%- endfor -%}
    {%- for name in requires -%}
        {%- do values.append('case when ' ~ name ~ ' is not null then 1 end') -%}
    {%- endfor -%}
    {%- for name in derived -%}
        {%- do values.append('case when ' ~ name ~ ' is null then 1 else ' ~ name ~ '.value end') -%}
        {%- if not requires -%}
            {%- do missing.append('case when ' ~ name ~ '.value is null then ' ~ name ~ '.parameter end') -%}
        {%- endif -%}
    {%- endfor -%}
    {#- No list is empty, since DuckDB 1.0 cannot read a column of empty lists that a later version wrote. -#}
    {%- set id_list = list_of(ids or ['null'], 'bigint') -%}
    {%- set records = list_of(derived or ['null'], record_type(derived_fields())) -%}
    {{ return({
        'value': (values + ([load ~ '_value'] if load else [])) | join(' * '),
        'constant': values[0] ~ (' * ' ~ load ~ '_constant' if load else ''),
        'ids': (joined_lists(load ~ '_ids', id_list) if ids else load ~ '_ids') if load else id_list,
        'derived': (joined_lists(load ~ '_derived', records) if derived else load ~ '_derived') if load else records,
        'missing': "nullif(concat_ws(', ', " ~ missing | join(', ') ~ "), '')"
    }) }}
{%- endmacro %}

{#
    A load that several terms share, as five columns: <name>_value, and what the ledger needs to list its factors.
    The arguments are those of term(). `terms_require` lists columns that the load can do without, and its terms cannot:
    a plant's load is known without its pathway, but has no MCF, and the finding then names the pathway.
#}
{% macro product(name, factors=[], constant='1', derived=[], load=none, requires=[], terms_require=[]) -%}
    {%- for part, sql in product_parts(factors, constant, derived, load, requires, terms_require).items() %}
    {{ sql }} as {{ name }}_{{ part }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro product_columns(name) -%}
    {{ name }}_{{ ['value', 'constant', 'ids', 'derived', 'missing'] | join(', ' ~ name ~ '_') }}
{%- endmacro %}

{#
    The select list of one term, in tonnes. The rows have inventory, region, year, category, method and source.
      name          tells the term from the others of its source, in every edition
      gas, stage    or gas_sql, stage_sql
      equation      its number in the publication, or equation_sql. A term that is only a notation key needs none
      load          the name of a product() that the factors multiply
      factors       the columns to multiply, each beside its _id
      derived       further columns to multiply, made by derived()
      constant      the sign and the unit conversions, as arithmetic
      requires      columns without which the term is not estimated, though they are not its factors
      by            the further columns that tell its rows apart. Those that the ledger lacks make its `part`
      floor_group   names the terms, within a source and stage, that may not sum below zero; or floor_group_sql
      notation_key  stands in place of a number, or notation_key_sql. With a load, the term is a zero in the ledger
      tier          1, 2 or 3, or tier_sql
      component     labels a part of the estimate, such as 'gross', whose uncertainty is also wanted by itself
#}
{% macro term() -%} {{ term_select(**named_term_arguments(varargs, kwargs)) }} {%- endmacro %}

{% macro term_select(
    name, gas=none, gas_sql=none, stage=none, stage_sql=none, equation=none, equation_sql=none,
    load=none, factors=[], derived=[], constant='1', requires=[], by=[],
    floor_group=none, floor_group_sql=none, notation_key=none, notation_key_sql=none,
    tier=none, tier_sql=none, component=none
) -%}
    {%- set has_key = notation_key or notation_key_sql -%}
    {%- set keyed_constant = '0' if load else 'null' -%}
    {%- set parts = product_parts(factors, keyed_constant if has_key else constant, derived, load, requires) -%}
    select
        inventory,
        region,
        year,
        category,
        method,
        source,
        {{ text_or_sql('gas', gas, gas_sql) }} as gas,
        {{ text_or_sql('stage', stage, stage_sql) }} as stage,
        {% for column in ledger_keys() -%}
        {{ "nullif(" ~ column ~ ", '')" if column in by else 'cast(null as string)' }} as {{ column }},
        {% endfor -%}
        nullif(concat_ws(' ', cast(null as string)
            {%- for column in by if column not in ledger_keys() %}, nullif({{ column }}, ''){% endfor -%}
        ), '') as part,
        cast({{ "'" ~ component ~ "'" if component else 'null' }} as string) as component,
        '{{ name }}' as term_name,
        {{ text_or_sql('equation', equation, equation_sql, default="'none'" if has_key else none) }} as equation,
        cast({{ text_or_sql('floor_group', floor_group, floor_group_sql, default='null') }} as string) as floor_key,
        cast({{ text_or_sql('tier', tier, tier_sql, default='1') }} as int) as tier,
        cast({{ text_or_sql('notation_key', notation_key, notation_key_sql, default='null') }} as string)
            as notation_key,
        {{ parts.value }} as emissions_t,
        {{ parts.constant }} as constant,
        {{ parts.ids }} as factor_ids,
        {{ parts.derived }} as derived,
        {#- Without its load, a term may not know which factors it needs. #}
        {{ 'coalesce(' ~ load ~ '_missing, ' ~ parts.missing ~ ')' if load else parts.missing }} as missing
{%- endmacro %}

{# The union of the terms models of all methods. #}
{% macro written_terms() -%}
    {% for method in registry().values() if method.terms -%}
    {{ 'union all' if not loop.first }}
    {% for model in method.terms -%}
    {{ 'union all' if not loop.first }}
    select *, {{ 'true' if method.emissions else 'false' }} as has_equation from {{ ref(model) }}
    {% endfor %}
    {%- endfor %}
{%- endmacro %}

{% macro source_key() -%} concat_ws('|', region, year, category, gas, source, stage) {%- endmacro %}

{% macro term_key() -%}
    concat_ws('|', {{ source_key() }}, {{ ledger_keys() | join(', ') }}, part, term_name)
{%- endmacro %}

{# An aggregate of rows that have notation_key: the keys of a total that has no number. #}
{% macro total_key(value='emissions_t') -%}
    case when count({{ value }}) = 0 then {{ keys_among(['C', 'IE', 'NA', 'NE', 'NO', 'NR']) }} end
{%- endmacro %}

{% macro keys_among(keys) -%}
    concat_ws(
        ','
        {%- for key in keys %}, max(case when contains(notation_key, '{{ key }}') then '{{ key }}' end){% endfor -%}
    )
{%- endmacro %}

{# first - second, or 0 where the two differ only by floating-point rounding. #}
{% macro difference(first, second) -%}
    case
        when abs({{ first }} - {{ second }}) < 1e-12 * greatest(abs({{ first }}), abs({{ second }})) then 0
        else {{ first }} - {{ second }}
    end
{%- endmacro %}

{# NE and C mean that emissions occur and have no number. NO, NA and IE leave nothing out. #}
{% macro is_gap(key) -%} coalesce(contains({{ key }}, 'NE') or contains({{ key }}, 'C'), false) {%- endmacro %}
