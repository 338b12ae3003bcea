{#
    How a method writes its terms. docs/extending.md has a worked example.

    A factor is either a column x beside x_id, as the series and factor steps give them, or a column made by derived().
#}

{% macro derived_fields() -%}
    {{ return({
        'parameter': 'string', 'value': 'double', 'low': 'double', 'high': 'double', 'maximum': 'double',
        'unit': 'string', 'variable_id': 'string', 'split_id': 'string', 'origin': 'string', 'reference': 'string',
        'is_activity': 'boolean', 'notation_key': 'string'
    }) }}
{%- endmacro %}

{#
    A factor that a model works out. `variable` is SQL for the keys of its random variable, and `range` its 95 % range
    as a share of the value, if low and high are not given. Where `when` is false, it stays out of the product.
#}
{% macro derived(
    parameter, value, unit, reference, variable, range='0', low=none, high=none, maximum='null', split=none,
    origin="'derived'", is_activity=false, key='null', when='true'
) -%}
    {%- set given = {
        'parameter': "'" ~ parameter ~ "'",
        'value': value,
        'low': low or '(' ~ value ~ ') * (1 - ' ~ range ~ ')',
        'high': high or '(' ~ value ~ ') * (1 + ' ~ range ~ ')',
        'maximum': maximum,
        'unit': unit if "'" in unit else "'" ~ unit ~ "'",
        'variable_id': "concat_ws('|', '" ~ parameter ~ "', " ~ variable ~ ")",
        'split_id': "concat_ws('|', " ~ split ~ ")" if split else 'null',
        'origin': origin,
        'reference': reference,
        'is_activity': is_activity | lower,
        'notation_key': key
    } -%}
    {%- set fields = {} -%}
    {%- for name, type in derived_fields().items() -%}
        {%- do fields.update({name: 'cast(' ~ given[name] ~ ' as ' ~ type ~ ')'}) -%}
    {%- endfor -%}
    case when {{ when }} then {{ record(fields) }} end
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
        {%- do missing.append("case when " ~ name ~ " is null then '" ~ name.split('.')[-1] | replace('_used', '') ~ "' end") -%}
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
    Without a column of `terms_require` the load is still known, and its terms, which then lack a factor, name that column.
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
      name      tells the term from the others of its source, in every edition
      equation  its number, or SQL for it if that has a quotation mark
      by        the further columns that tell its rows apart. Those that the ledger has no column for make its `part`
      requires  columns without which the term is not estimated, though they are not its factors
      floor     SQL for the group, within its source and stage, that may not sum below zero
      key       SQL for a notation key. With a load, the term stays in the ledger as a zero
#}
{% macro term(
    name, equation, gas, stage, factors=[], constant='1', derived=[], load=none, requires=[], by='', floor=none,
    key=none, tier='1', component=none
) -%}
    {%- set parts = product_parts(factors, ('0' if load else 'null') if key else constant, derived, load, requires) -%}
    select
        inventory,
        region,
        year,
        category,
        method,
        source,
        {{ gas if gas == 'gas' else "'" ~ gas ~ "'" }} as gas,
        {{ stage if stage == 'stage' else "'" ~ stage ~ "'" }} as stage,
        {% for column in ledger_keys() -%}
        {{ "nullif(" ~ column ~ ", '')" if column in by.split() else 'cast(null as string)' }} as {{ column }},
        {% endfor -%}
        nullif(concat_ws(' ', cast(null as string)
            {%- for column in by.split() if column not in ledger_keys() %}, nullif({{ column }}, ''){% endfor %}), '') as part,
        cast({{ "'" ~ component ~ "'" if component else 'null' }} as string) as component,
        '{{ name }}' as term_name,
        {{ equation if "'" in equation else "'" ~ equation ~ "'" }} as equation,
        cast({{ floor or 'null' }} as string) as floor_key,
        cast({{ tier }} as int) as tier,
        cast({{ key or 'null' }} as string) as notation_key,
        {{ parts.value }} as emissions_t,
        {{ parts.constant }} as constant,
        {{ parts.ids }} as factor_ids,
        {{ parts.derived }} as derived,
        {#- Without its load, a term may not know which factors it needs. #}
        {{ 'coalesce(' ~ load ~ '_missing, ' ~ parts.missing ~ ')' if load else parts.missing }} as missing
{%- endmacro %}

{# The terms of every method, as they wrote them. #}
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

{% macro term_key() -%} concat_ws('|', {{ source_key() }}, {{ ledger_keys() | join(', ') }}, part, term_name) {%- endmacro %}

{# An aggregate of rows that have notation_key: the keys of a total that has no number. #}
{% macro total_key(value='emissions_t') -%}
    case when count({{ value }}) = 0 then {{ keys_among(['C', 'IE', 'NA', 'NE', 'NO', 'NR']) }} end
{%- endmacro %}

{% macro keys_among(keys) -%}
    concat_ws(','{% for key in keys %}, max(case when contains(notation_key, '{{ key }}') then '{{ key }}' end){% endfor %})
{%- endmacro %}

{# first - second, or 0 where that is only the dust of rounding. #}
{% macro difference(first, second) -%}
    case
        when abs({{ first }} - {{ second }}) < 1e-12 * greatest(abs({{ first }}), abs({{ second }})) then 0
        else {{ first }} - {{ second }}
    end
{%- endmacro %}

{% macro is_gap(key) -%} coalesce(contains({{ key }}, 'NE') or contains({{ key }}, 'C'), false) {%- endmacro %}
