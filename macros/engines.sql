{# Everything in which DuckDB and Spark differ. Models use these, and no dialect of their own. #}

{% macro list_of(items, type) -%} {{ adapter.dispatch('list_of', 'plumebook')(items, type) }} {%- endmacro %}
{% macro default__list_of(items, type) -%} cast([{{ items | join(', ') }}] as {{ type }}[]) {%- endmacro %}
{% macro spark__list_of(items, type) -%} cast(array({{ items | join(', ') }}) as array<{{ type }}>) {%- endmacro %}

{% macro joined_lists(first, second) -%}
    {{ adapter.dispatch('joined_lists', 'plumebook')(first, second) }}
{%- endmacro %}
{% macro default__joined_lists(first, second) -%} list_concat({{ first }}, {{ second }}) {%- endmacro %}
{% macro spark__joined_lists(first, second) -%} concat({{ first }}, {{ second }}) {%- endmacro %}

{# A text as a SQL literal. #}
{% macro quoted(text) -%} {{ adapter.dispatch('quoted', 'plumebook')(text | string) }} {%- endmacro %}
{% macro default__quoted(text) -%} '{{ text | replace("'", "''") }}' {%- endmacro %}
{% macro spark__quoted(text) -%} '{{ text | replace('\\', '\\\\') | replace("'", "\\'") }}' {%- endmacro %}

{# After a star, before the columns to leave out. #}
{% macro without() -%} {{ adapter.dispatch('without', 'plumebook')() }} {%- endmacro %}
{% macro default__without() -%} exclude {%- endmacro %}
{% macro spark__without() -%} except {%- endmacro %}

{# In a select list: one row for each item. #}
{% macro each_of(list) -%} {{ adapter.dispatch('each_of', 'plumebook')(list) }} {%- endmacro %}
{% macro default__each_of(list) -%} unnest({{ list }}) {%- endmacro %}
{% macro spark__each_of(list) -%} explode({{ list }}) {%- endmacro %}

{# In a select list: one row for each year from first to last, and none if last is the earlier. #}
{% macro each_year(first, last) -%} {{ adapter.dispatch('each_year', 'plumebook')(first, last) }} {%- endmacro %}
{% macro default__each_year(first, last) -%}
    cast(unnest(generate_series({{ first }}, {{ last }})) as int)
{%- endmacro %}
{% macro spark__each_year(first, last) -%}
    explode(case when {{ first }} <= {{ last }} then sequence(cast({{ first }} as int), cast({{ last }} as int)) end)
{%- endmacro %}

{% macro words_of(text) -%} {{ adapter.dispatch('words_of', 'plumebook')(text) }} {%- endmacro %}
{% macro default__words_of(text) -%} string_split({{ text }}, ' ') {%- endmacro %}
{% macro spark__words_of(text) -%} split({{ text }}, ' ') {%- endmacro %}

{% macro record(fields) -%} {{ adapter.dispatch('record', 'plumebook')(fields) }} {%- endmacro %}
{% macro default__record(fields) -%}
    struct_pack({% for name, value in fields.items() %}{{ name }} := {{ value }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}
{% macro spark__record(fields) -%}
    struct({% for name, value in fields.items() %}{{ value }} as {{ name }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro record_type(fields) -%} {{ adapter.dispatch('record_type', 'plumebook')(fields) }} {%- endmacro %}
{% macro default__record_type(fields) -%}
    struct({% for name, type in fields.items() %}{{ name }} {{ type }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}
{% macro spark__record_type(fields) -%}
    struct<{% for name, type in fields.items() %}{{ name }}: {{ type }}{{ ', ' if not loop.last }}{% endfor %}>
{%- endmacro %}

{#
    A number for joins within one build. It differs between engines, so it never reaches a mart.
    DuckDB's hash() will not do: texts that differ in two characters can collide.
#}
{% macro id_of(columns) -%} {{ adapter.dispatch('id_of', 'plumebook')(columns) }} {%- endmacro %}
{% macro default__id_of(columns) -%} cast(md5_number(concat_ws('|', {{ columns }})) >> 65 as bigint) {%- endmacro %}
{% macro spark__id_of(columns) -%} xxhash64(concat_ws('|', {{ columns }})) {%- endmacro %}

{# An aggregate: the distinct texts, sorted and joined; null if there are none. #}
{% macro listed(text, separator=', ') -%} {{ adapter.dispatch('listed', 'plumebook')(text, separator) }} {%- endmacro %}
{% macro default__listed(text, separator) -%}
    nullif(array_to_string(list_sort(list_distinct(list({{ text }}))), '{{ separator }}'), '')
{%- endmacro %}
{% macro spark__listed(text, separator) -%}
    nullif(array_join(array_sort(collect_set({{ text }})), '{{ separator }}'), '')
{%- endmacro %}

{% macro replace_all(text, pattern, by) -%}
    {{ adapter.dispatch('replace_all', 'plumebook')(text, pattern, by) }}
{%- endmacro %}
{% macro default__replace_all(text, pattern, by) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ by }}', 'g')
{%- endmacro %}
{% macro spark__replace_all(text, pattern, by) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ by }}')
{%- endmacro %}

{# After "as" in a large CTE that is read several times: DuckDB then does not copy it into memory. Spark never does. #}
{% macro inlined() -%} {{ adapter.dispatch('inlined', 'plumebook')() }} {%- endmacro %}
{% macro default__inlined() -%} not materialized {%- endmacro %}
{% macro spark__inlined() -%} {%- endmacro %}

{# The materialization of a step that is read many times. Spark plans each reading anew, so it stores the step. #}
{% macro stored_on_spark() -%} {{ return('table' if target.type == 'spark' else 'ephemeral') }} {%- endmacro %}

{# dbt-spark's session method binds a blank cell as the text None, and leaves apostrophes unescaped. #}
{% macro spark__load_csv_rows(model, agate_table) -%}
    {%- set sql -%}
        insert into {{ this.render() }} values
        {% for row in agate_table.rows -%}
        (
            {%- for cell in row -%}
                {%- set text = 'null' if cell is none else spark__quoted(cell | string) -%}
                cast({{ text }} as {{ adapter.convert_type(agate_table, loop.index0) }}){{ ', ' if not loop.last }}
            {%- endfor -%}
        ){{ ',' if not loop.last }}
        {% endfor %}
    {%- endset -%}
    {%- do adapter.add_query(sql, abridge_sql_log=true) -%}
    {{ return(sql) }}
{%- endmacro %}
