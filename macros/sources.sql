{# An input table: the reader's, or in another dbt project the table that the var input_tables names. #}
{% macro input(table) -%}
    {%- set own_tables = var('input_tables', none) -%}
    {%- do ref('stg_inputs') -%}
    {%- if own_tables is not none -%}
        {{ own_input(table, own_tables.get(table)) }}
    {%- elif execute -%}
        {{ graph.sources['source.plumebook.inputs.' ~ table].relation_name }}
    {%- else -%}
        {{ source('inputs', table) }}
    {%- endif -%}
{%- endmacro %}

{% macro input_columns(table) -%}
    {{ return(graph.sources['source.plumebook.inputs.' ~ table].columns.values() | list if execute else []) }}
{%- endmacro %}

{# A column's name as users write it. #}
{% macro header_of(table, column) -%}
    {%- for described in input_columns(table) if described.name == column -%}
        {{ described.config.meta.get('header', column) }}
    {%- endfor -%}
{%- endmacro %}

{# A model, seed or schema.table of the user's, cast to the reader's columns. Those that it lacks are blank. #}
{% macro own_input(table, name) -%}
    {%- set relation = none -%}
    {%- if name and '.' in name -%}
        {%- set parts = name.split('.') -%}
        {%- set database = parts[-3] if parts | length > 2 else target.database -%}
        {%- set relation = api.Relation.create(database=database, schema=parts[-2], identifier=parts[-1]) -%}
    {%- elif name -%}
        {%- set relation = ref(name) -%}
    {%- endif -%}
    {%- set present = {} -%}
    {%- for column in (adapter.get_columns_in_relation(relation) if relation and execute else []) -%}
        {%- do present.update({column.name | lower: adapter.quote(column.name)}) -%}
    {%- endfor -%}
    {%- set columns = {
        'inventory': 'string', 'note': 'string', 'reference': 'string', 'low': 'double', 'high': 'double',
        'notation_key': 'string', 'input_row': 'int'
    } -%}
    {%- for key in series_keys() if table in ('factors', 'series_rules', 'measures') -%}
        {%- do columns.update({key: 'string'}) -%}
    {%- endfor -%}
    {%- for column in input_columns(table) -%}
        {%- do columns.update({column.name: column.data_type}) -%}
        {%- if column.config.meta.get('header') in present -%}
            {%- do present.update({column.name: present[column.config.meta.header]}) -%}
        {%- endif -%}
    {%- endfor -%}
    (
        select
            {% for column, type in columns.items() -%}
            cast({{ present.get(column, 'null') }} as {{ type }}) as {{ column }},
            {% endfor -%}
            '{{ table }}' as input_file
        {{ 'from ' ~ relation if relation else 'limit 0' }}
    )
{%- endmacro %}

{# The published codes, by vocabulary. #}
{% macro published_codes() -%}
    select vocabulary, code from {{ ref('codes') }}
    {% for vocabulary, seed in [
        ('pathway', 'pathways'), ('discharge', 'discharges'), ('edition', 'editions'), ('category', 'categories'),
        ('gas', 'gases'), ('parameter', 'parameters'), ('input_table', 'input_tables'),
        ('guidebook_table', 'guidebook_tables')
    ] -%}
    union all select '{{ vocabulary }}', {{ vocabulary }} from {{ ref(seed) }}
    {% endfor -%}
{%- endmacro %}

{# The codes that a column of an input table allows. #}
{% macro codes_of(table, column) -%}
    {%- set described = input_columns(table) | selectattr('name', 'eq', column) | map(attribute='config.meta.codes') -%}
    select code from ({{ published_codes() }}) as published
    where vocabulary in ('{{ (described | join(' ')).split() | join("', '") }}')
{%- endmacro %}

{# The reader checks the codes in files. Tables of another dbt project do not pass through it, so this checks theirs. #}
{% macro unknown_codes() -%}
    {%- set known -%}
        {{ published_codes() }}
        union all select 'fuel', fuel from {{ ref('stg_fuels') }}
        union all select 'sector', sector from {{ ref('stg_sectors') }}
        union all select 'inventory', inventory from {{ ref('int_inventories') }}
        union all select 'industry', industry from {{ input('factors') }}
    {%- endset -%}
    {%- for table in var('input_tables') -%}
        {%- set columns = {'inventory': 'inventory'} -%}
        {%- for column in input_columns(table) if column.config.meta.kind == 'code' -%}
            {%- do columns.update({column.name: column.config.meta.codes}) -%}
        {%- endfor -%}
        {%- for column, vocabularies in columns.items() %}
    union all
    {{ finding('error', 'unknown_code', '"[' ~ column ~ ']" is not a known ' ~ column ~ '. docs/inputs.md lists the codes.', 'row', column) }}
    from {{ input(table) }} as given
    anti join ({{ known }}) as known
        on given.{{ column }} = known.code and known.vocabulary in ('{{ vocabularies.split() | join("', '") }}')
    where given.{{ column }} is not null
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}

{# plumebook build records its input files for freeze. After plain dbt, that record would be of other inputs. #}
{% macro forget_input_files() -%}
    {{ 'drop schema if exists main_build cascade' if target.type == 'duckdb' and var('input_tables', none) is none }}
{%- endmacro %}
