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

{# A model, seed or schema.table of the user's. #}
{% macro own_relation(name) -%}
    {%- set parts = name.split('.') -%}
    {%- if parts | length > 1 -%}
        {%- set database = parts[-3] if parts | length > 2 else target.database -%}
        {{ return(api.Relation.create(database=database, schema=parts[-2], identifier=parts[-1])) }}
    {%- endif -%}
    {#-
        dbt warns of a package that refers to the user's project without naming it. But the table may be another
        package's, and while dbt parses, only its list of files tells which.
    -#}
    {%- set own_file = '(?m)^' ~ project_name ~ ':.*\\W' ~ modules.re.escape(name) ~ '[.](sql|py|csv)$' -%}
    {%- set is_own = modules.re.search(own_file, builtins.ref.manifest.files | join('\n')) -%}
    {{ return(ref(project_name, name) if is_own else ref(name)) }}
{%- endmacro %}

{# The names of the columns of a user's table, by their lower case. #}
{% macro own_columns(name) -%}
    {%- set present = {} -%}
    {%- for column in (adapter.get_columns_in_relation(own_relation(name)) if name and execute else []) -%}
        {%- do present.update({column.name | lower: column.name}) -%}
    {%- endfor -%}
    {{ return(present) }}
{%- endmacro %}

{# The reader's columns of a table, each with its type and with the one of the `present` columns that gives it. #}
{% macro matched_columns(table, present) -%}
    {%- set types = {
        'inventory': 'string', 'note': 'string', 'reference': 'string', 'low': 'double', 'high': 'double',
        'notation_key': 'string', 'input_row': 'int'
    } -%}
    {%- for key in series_keys() if table in ('factors', 'series_rules', 'measures') -%}
        {%- do types.update({key: 'string'}) -%}
    {%- endfor -%}
    {%- set headers = {} -%}
    {%- for column in input_columns(table) -%}
        {%- do types.update({column.name: column.data_type}) -%}
        {%- do headers.update({column.name: column.config.meta.get('header')}) -%}
    {%- endfor -%}
    {%- set matched = [] -%}
    {%- for name, type in types.items() -%}
        {%- set given = present.get(headers.get(name)) or present.get(name) -%}
        {%- do matched.append({'name': name, 'type': type, 'given': given}) -%}
    {%- endfor -%}
    {{ return(matched) }}
{%- endmacro %}

{# A table of the user's, cast to the reader's columns. Those that it lacks are blank. #}
{% macro own_input(table, name) -%}
    (
        select
            {% for column in matched_columns(table, own_columns(name)) -%}
            cast({{ adapter.quote(column.given) if column.given else 'null' }} as {{ column.type }})
                as {{ column.name }},
            {% endfor -%}
            '{{ table }}' as input_file
        {{ 'from ' ~ own_relation(name) if name else 'limit 0' }}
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

{# The reader checks the columns and codes of files. The tables of another dbt project are checked here instead. #}
{% macro unknown_codes() -%}
    {%- set known -%}
        {{ published_codes() }}
        union all select 'fuel', fuel from {{ ref('stg_fuels') }}
        union all select 'sector', sector from {{ ref('stg_sectors') }}
        union all select 'inventory', inventory from {{ ref('int_inventories') }}
        union all select 'industry', industry from {{ input('factors') }}
    {%- endset -%}
    {%- for table, name in var('input_tables').items() -%}
        {%- if execute and 'source.plumebook.inputs.' ~ table not in graph.sources -%}
            {%- set message = 'input_tables: "' ~ table ~ '" is not an input table. docs/inputs.md lists them.' -%}
            {{ exceptions.raise_compiler_error(message) }}
        {%- endif -%}
        {{ unknown_columns(table, name) }}
        {%- set columns = {'inventory': 'inventory'} -%}
        {%- for column in input_columns(table) if column.config.meta.kind == 'code' -%}
            {%- do columns.update({column.name: column.config.meta.codes}) -%}
        {%- endfor -%}
        {%- for column, vocabularies in columns.items() %}
    union all
    {%- set message = '"[' ~ column ~ ']" is not a known ' ~ column ~ '. docs/inputs.md lists the codes.' %}
    {{ finding('error', 'unknown_code', message, 'row', column) }}
    from {{ input(table) }} as given
    anti join ({{ known }}) as known
        on given.{{ column }} = known.code and known.vocabulary in ('{{ vocabularies.split() | join("', '") }}')
    where given.{{ column }} is not null
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}

{# A warning, in the findings and in dbt's output, for each column of a user's table that nothing reads. #}
{% macro unknown_columns(table, name) -%}
    {%- set present = own_columns(name) -%}
    {%- set read = matched_columns(table, present) | map(attribute='given') | list -%}
    {%- set known = [] -%}
    {%- for column in input_columns(table) -%}
        {%- do known.append(column.config.meta.get('header', column.name)) -%}
    {%- endfor -%}
    {%- set advice = 'Rename or drop it. The columns of ' ~ table ~ ' are ' ~ known | join(', ') ~ '.' -%}
    {%- for column in present.values() if column not in read + ['input_file'] -%}
        {#- The name goes into SQL, so it loses any quotation mark or backslash. -#}
        {%- set shown = modules.re.sub('[^\\w ()%./-]', '?', column) -%}
        {%- do exceptions.warn('Warning: the column "' ~ shown ~ '" of ' ~ name ~ ' is left out. ' ~ advice) %}
    union all
    {{ finding(
        'warning', 'unknown_column', 'the column "[header]" is left out. ' ~ advice, 'input_file', 'trim( header )'
    ) }}
    from (select '{{ table }}' as input_file, '{{ shown }}' as header) as unknown_column
    {% endfor -%}
{%- endmacro %}

{# plumebook build records its input files for freeze. After plain dbt, that record would be of other inputs. #}
{% macro forget_input_files() -%}
    {{ 'drop schema if exists main_build cascade' if target.type == 'duckdb' and var('input_tables', none) is none }}
{%- endmacro %}
