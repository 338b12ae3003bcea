{# What the wastewater methods hand to the pathway equations. A flow is one load on one pathway to one discharge. #}

{% macro flow_keys(prefix='') -%}
    {%- set keys = 'inventory region year category method source industry pathway discharge part plant'.split() -%}
    {{ prefix }}{{ keys | join(', ' ~ prefix) }}
{%- endmacro %}

{#
    The columns of a method's `loads`, in kg a year. has_tow and has_tn say whether the flow carries organics and
    nitrogen, and is_measured whether its nitrogen is a site's or an industry's own figure.
#}
{% macro load_columns() -%} {{ flow_keys() }}, has_tow, has_tn, is_measured, people, tow_kg, tn_kg {%- endmacro %}

{# The columns of its `load_terms`: the same loads as products of factors. A row with a `deduction` subtracts TOW. #}
{% macro load_term_columns() -%}
    {{ flow_keys() }}, deduction, tow_tier, tn_tier,
    {{ product_columns('people') }}, {{ product_columns('tn') }}, {{ product_columns('tow') }}
{%- endmacro %}

{% macro industry_or_overall() -%} coalesce(industry, case when category = '5D2' then 'overall' end) {%- endmacro %}

{# Organics measured as `given`, as a factor that makes them `wanted`. The rows have cod_per_bod with its range. #}
{% macro organics_conversion(given, wanted) -%}
    {%- set ratio = 'case when ' ~ given ~ " = 'BOD' then cod_per_bod else 1 / cod_per_bod end" -%}
    {{ derived(
        'cod_per_bod', value_sql=ratio, unit='ratio',
        reference_sql="'to make ' || " ~ wanted ~ " || ' of ' || " ~ given,
        variable_sql=given, range_sql='(cod_per_bod_high / cod_per_bod - 1)',
        when_sql=given ~ ' <> ' ~ wanted
    ) }}
{%- endmacro %}
