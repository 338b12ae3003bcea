{# The key columns that series can have. A table fills some of them; the rest are ''. #}
{% macro series_keys() -%}
    {%- set keys = [] -%}
    {%- for table in series_tables().values() -%}
        {%- do keys.extend(table['keys']) -%}
    {%- endfor -%}
    {{ return(keys | unique | list) }}
{%- endmacro %}

{% macro rule_keys() -%} {{ return(['region'] + series_keys()) }} {%- endmacro %}

{% macro factor_keys() -%}
    {{ return((registered('factor_keys') + ['category', 'gas', 'plant']) | unique | list) }}
{%- endmacro %}

{% macro ledger_keys() -%} {{ return(registered('ledger_keys') + ['plant']) }} {%- endmacro %}

{# The keys that can narrow a measure on shares: all keys of the tables of shares, but the one that it moves. #}
{% macro split_keys() -%}
    {%- set keys = ['region'] -%}
    {%- for table in series_tables('shares').values() -%}
        {%- do keys.extend(table['keys'] | reject('eq', table.shares[0])) -%}
    {%- endfor -%}
    {{ return(keys | unique | list) }}
{%- endmacro %}

{# In a table of shares, the value of the key that a measure moves. #}
{% macro moved_key(prefix='') -%}
    case {{ prefix }}input_table
        {%- for name, table in series_tables('shares').items() %}
        when '{{ name }}' then {{ prefix }}{{ table.shares[0] }}
        {%- endfor %}
    end
{%- endmacro %}

{# The name of a series: its table, its region and the keys that it fills. #}
{% macro series_key(keys) -%}
    concat_ws(
        '|', input_table, nullif(region, ''){% for key in keys %}, '{{ key }}=' || nullif({{ key }}, ''){% endfor %}
    )
{%- endmacro %}

{# A join condition: the two tables agree in each of the keys. #}
{% macro same(first, second, keys='inventory region year') -%}
    {% for key in keys.split() -%}
    {{ first }}.{{ key }} = {{ second }}.{{ key }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# A join condition: `rule` applies to `row`, since each of its keys is blank or has the row's value. #}
{% macro reaches(rule, row, keys) -%}
    {% for key in keys %}{{ rule }}.{{ key }} in ('', {{ row }}.{{ key }}){{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}

{# A join condition: the two rules could apply to one row, since each key is the same in both, or blank in either. #}
{% macro overlaps(first, second, keys) -%}
    {% for key in keys -%}
    ({{ first }}.{{ key }} in ('', {{ second }}.{{ key }}) or {{ second }}.{{ key }} = ''){{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# How many of the keys are not blank. #}
{% macro filled_keys(keys, prefix='') -%}
    ({% for key in keys %}cast({{ prefix }}{{ key }} <> '' as int){{ ' + ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro blanks_as_text(keys) -%}
    {% for key in keys %}coalesce({{ key }}, '') as {{ key }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{# A select list with all the `keys`. Those that are not among the `present` columns are ''. #}
{% macro some_keys(keys, present) -%}
    {% for key in keys -%}
    {{ "coalesce(cast(" ~ key ~ " as string), '')" if key in present else "''" }} as {{ key }}
    {{- ', ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# True where `item` is in `list`, a text with commas between its items. #}
{% macro is_among(item, list) -%} contains(',' || {{ list }} || ',', ',' || {{ item }} || ',') {%- endmacro %}

{#
    Gives each inventory its rows: its own, its baseline's and those that name no inventory. With `key`, only the first
    of these three is kept for each value of the key. With `extracts`, a user's row also replaces a publisher's.
    With `forms`, either replaces a blank cell of a form.
#}
{% macro per_inventory(rows, key=none, extracts=false, forms=false) -%}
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
        order by inventories.precedence desc
            {{- ', ' ~ is_owed('given.') if forms }}{{ ', given.is_extract' if extracts }}
    ) = 1
    {%- endif %}
{%- endmacro %}

{# The rows of an input table with first_year and last_year, once for each inventory and year with a total. #}
{% macro in_each_year(rows, key) -%}
    select years.year, spans.*
    from ({{ per_inventory(rows) }}) as spans
    inner join (select distinct inventory, region, year from {{ ref('int_national_totals') }}) as years
        on spans.inventory = years.inventory and spans.region = years.region
    where years.year between coalesce(first_year, 0) and coalesce(last_year, 9999)
    qualify row_number() over (
        partition by spans.inventory, spans.region, years.year, {{ key }} order by precedence desc
    ) = 1
{%- endmacro %}
