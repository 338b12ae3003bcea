{# Reading the registry. #}

{# What the methods list under one field, in their order and each once. #}
{% macro registered(field) -%}
    {{ return(registry().values() | map(attribute=field, default=[]) | sum(start=[]) | unique | list) }}
{%- endmacro %}

{# The rows of all the models of one field. #}
{% macro rows_of(field, columns='*') -%}
    {% for model in registered(field) -%}
    select {{ columns }} from {{ ref(model) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# Every table of series, or those that have one property, each with its properties. #}
{% macro series_tables(having='keys') -%}
    {%- set tables = {} -%}
    {%- for method in registry().values() -%}
        {%- do tables.update(method.get('tables', {})) -%}
    {%- endfor -%}
    {%- do tables.update({
        'factors': {'keys': factor_keys() + ['parameter'], 'history': true},
        'indices': {'keys': ['item']},
        'measured_emissions': {'keys': ['category', 'gas', 'item', 'stage', 'plant']}
    }) -%}
    {%- for name in tables | list if having not in tables[name] -%}
        {%- do tables.pop(name) -%}
    {%- endfor -%}
    {{ return(tables) }}
{%- endmacro %}

{# True for a row whose input_table has the property. #}
{% macro table_has(property, prefix='') -%}
    {{ prefix }}input_table in ('{{ series_tables(property) | join("', '") }}')
{%- endmacro %}

{# The columns of inventories and regions that choose a method. #}
{% macro method_choices() -%}
    {%- set choices = registry().values() | map(attribute='choice', default='') | join(' ') -%}
    {{ return(choices.split() | unique | list) }}
{%- endmacro %}
