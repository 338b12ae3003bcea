{# Notation keys, and the other short codes that a sum takes from its parts. #}

{# An aggregate: those of the words that any row's text has, joined by commas; null if there are none. #}
{% macro words_among(text, words) -%}
    nullif(concat_ws(
        ','
        {%- for word in words -%}
            , case when bool_or(contains({{ text }}, '{{ word }}')) then '{{ word }}' end
        {%- endfor %}
    ), '')
{%- endmacro %}

{# An aggregate: the notation keys among the rows, each once; null if there are none. #}
{% macro notation_keys(key) -%} {{ words_among(key, ['C', 'FX', 'IE', 'NA', 'NE', 'NO', 'NR']) }} {%- endmacro %}

{# An aggregate: the notation keys of a sum, which has them only where none of its parts is a number. #}
{% macro keys_of_sum(value='value', key='notation_key') -%}
    case when count({{ value }}) = 0 then {{ notation_keys(key) }} end
{%- endmacro %}

{# Whether a text has all of some keys. Both are in alphabetical order. #}
{% macro has_keys(text, keys) -%} {{ text }} like '%' || replace({{ keys }}, ',', '%') || '%' {%- endmacro %}

{# The keys that a Party states, unless ours have one that they lack. #}
{% macro stated_keys_or(ours, stated) -%}
    case when {{ ours }} is null or {{ has_keys(stated, ours) }} then {{ stated }} else {{ ours }} end
{%- endmacro %}
