{# The key columns that series can have. A table fills some of them; the rest are ''. #}
{% macro series_keys() -%}
    {{ return([
        'population_group', 'pathway', 'discharge', 'industry', 'product', 'route', 'treatment', 'substance',
        'category', 'sector', 'fuel', 'size_class', 'gas', 'plant', 'register', 'parameter', 'item'
    ]) }}
{%- endmacro %}

{% macro rule_keys() -%} {{ return(['region'] + series_keys() | reject('in', ['treatment', 'register']) | list) }} {%- endmacro %}

{% macro factor_keys() -%}
    {{ return(['category', 'pathway', 'discharge', 'industry', 'route', 'sector', 'fuel', 'size_class', 'gas']) }}
{%- endmacro %}

{% macro series_key() -%}
    concat_ws('|', input_table, nullif(region, ''){% for key in series_keys() %}, '{{ key }}=' || nullif({{ key }}, ''){% endfor %})
{%- endmacro %}

{% macro same(first, second, keys='inventory region year') -%}
    {% for key in keys.split() %}{{ first }}.{{ key }} = {{ second }}.{{ key }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}

{# True where `rule` leaves each key blank or has the value of `row`. #}
{% macro reaches(rule, row, keys) -%}
    {% for key in keys %}{{ rule }}.{{ key }} in ('', {{ row }}.{{ key }}){{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}

{# True where some row could match the keys of both. #}
{% macro overlaps(first, second, keys) -%}
    {% for key in keys -%}
    ({{ first }}.{{ key }} in ('', {{ second }}.{{ key }}) or {{ second }}.{{ key }} = ''){{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro filled_keys(keys, prefix='') -%}
    ({% for key in keys %}cast({{ prefix }}{{ key }} <> '' as int){{ ' + ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro blanks_as_text(keys) -%}
    {% for key in keys %}coalesce({{ key }}, '') as {{ key }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro is_among(item, list) -%} contains(',' || {{ list }} || ',', ',' || {{ item }} || ',') {%- endmacro %}

{#
    Gives each inventory its rows: its own, its baseline's and those that name none. Where `key` is given, a row
    replaces those of the same key that rank lower; a publisher's extract ranks lowest.
#}
{% macro per_inventory(rows, key=none, extracts=false) -%}
    select
        inventories.inventory,
        inventories.row_inventory,
        inventories.precedence,
        given.* {{ without() }} (inventory)
    from {{ rows }} as given
    inner join {{ ref('int_inventory_rows') }} as inventories
        on coalesce(given.inventory, '') = inventories.row_inventory
    {% if key -%}
    qualify dense_rank() over (
        partition by inventories.inventory, {{ key }}
        order by inventories.precedence desc{{ ', given.is_extract' if extracts }}
    ) = 1
    {%- endif %}
{%- endmacro %}
