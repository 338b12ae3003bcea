{# What the wastewater methods hand to the pathway equations. A flow is one load on one pathway to one discharge. #}

{% macro flow_keys(prefix='') -%}
    {{ prefix }}{{ 'inventory region year category method source industry pathway discharge part'.split() | join(', ' ~ prefix) }}
{%- endmacro %}

{# The columns of a method's `loads`, in kg a year. has_tow and has_tn say whether the flow is one of that substance. #}
{% macro load_columns() -%} {{ flow_keys() }}, has_tow, has_tn, people, tow_kg, tn_kg {%- endmacro %}

{# The columns of its `load_terms`: the same loads as products of factors. #}
{% macro load_term_columns() -%}
    {{ flow_keys() }}, tow_tier, tn_tier,
    {{ product_columns('people') }}, {{ product_columns('tn') }}, {{ product_columns('tow') }}
{%- endmacro %}
