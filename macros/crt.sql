{# What the models of the reporting tables share. #}

{# True where a code, such as 1.A.2.c, is the other code or lies below it. #}
{% macro is_within(code, other) -%}
    {{ code }} || '.' like {{ other }} || '.%'
{%- endmacro %}

{# An aggregate: those of the words that any row's text has, joined by commas; null if there are none. #}
{% macro words_among(text, words) -%}
    nullif(concat_ws(
        ','
        {%- for word in words -%}
            , case when bool_or(contains({{ text }}, '{{ word }}')) then '{{ word }}' end
        {%- endfor %}
    ), '')
{%- endmacro %}

{# An aggregate: the notation keys of a sum, which has them only where none of its parts is a number. #}
{% macro keys_of_sum(value='value', key='notation_key') -%}
    case when count({{ value }}) = 0 then {{ words_among(key, ['C', 'FX', 'IE', 'NA', 'NE', 'NO', 'NR']) }} end
{%- endmacro %}
