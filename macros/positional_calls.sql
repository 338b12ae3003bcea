{#
    term() and derived() also take their arguments by position, and under the shorter names below. These two macros
    translate such a call into named arguments. No model of the project needs them: they serve the methods of others.
#}

{% macro named_term_arguments(positional, named) -%}
    {%- set order = [
        'name', 'equation', 'gas', 'stage', 'factors', 'constant', 'derived', 'load', 'requires', 'by', 'floor', 'key',
        'tier', 'component'
    ] -%}
    {%- set given = arguments_by_name(order, positional, named) -%}
    {#- A call that uses an argument which only the named form has is taken at its word. -#}
    {%- if named | reject('in', order) | list or given.get('by', '') is not string -%}
        {%- if given.get('by') is string -%} {%- do given.update(by=given.by.split()) -%} {%- endif -%}
        {{ return(given) }}
    {%- endif -%}

    {%- set renamed = {'floor': 'floor_group_sql', 'key': 'notation_key_sql', 'tier': 'tier_sql'} -%}
    {#- 'gas' and 'stage' mean the columns, and an equation with paired quotation marks is SQL. -#}
    {%- for name in ['gas', 'stage'] if given.get(name) == name -%}
        {%- do renamed.update({name: name ~ '_sql'}) -%}
    {%- endfor -%}
    {%- set marks = (given.get('equation', '') | string).count("'") -%}
    {%- if marks > 0 and marks is even -%} {%- do renamed.update(equation='equation_sql') -%} {%- endif -%}
    {%- do given.update(by=given.get('by', '').split()) -%}
    {{ return(renamed_arguments(given, renamed)) }}
{%- endmacro %}

{% macro named_derived_arguments(positional, named) -%}
    {%- set order = [
        'parameter', 'value', 'unit', 'reference', 'variable', 'range', 'low', 'high', 'maximum', 'split', 'origin',
        'is_activity', 'key', 'when'
    ] -%}
    {%- set given = arguments_by_name(order, positional, named) -%}
    {%- if 'value' not in given -%} {{ return(given) }} {%- endif -%}

    {%- set renamed = {'key': 'notation_key_sql'} -%}
    {%- for name in ['value', 'reference', 'variable', 'range', 'low', 'high', 'split', 'origin', 'when'] -%}
        {%- do renamed.update({name: name ~ '_sql'}) -%}
    {%- endfor -%}
    {#- A unit with a quotation mark is SQL. -#}
    {%- if "'" in given.get('unit', '') -%} {%- do renamed.update(unit='unit_sql') -%} {%- endif -%}
    {{ return(renamed_arguments(given, renamed)) }}
{%- endmacro %}

{% macro arguments_by_name(order, positional, named) -%}
    {%- if positional | length > order | length or order[:positional | length] | select('in', named) | list -%}
        {{ exceptions.raise_compiler_error('Name each argument after ' ~ positional[0] ~ ', and give it once.') }}
    {%- endif -%}
    {{ return(dict(zip(order, positional), **named)) }}
{%- endmacro %}

{% macro renamed_arguments(given, renamed) -%}
    {%- set arguments = {} -%}
    {%- for name, value in given.items() -%}
        {%- do arguments.update({renamed.get(name, name): value}) -%}
    {%- endfor -%}
    {{ return(arguments) }}
{%- endmacro %}
