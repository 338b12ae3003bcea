{# The tree of categories. A code has points between its levels, so 2.B.1 is no parent of 2.B.10. #}

{# Whether a code is `parent` or lies below it. #}
{% macro is_within(code, parent) -%} ({{ code }} || '.') like ({{ parent }} || '.%') {%- endmacro %}

{% macro is_below(code, parent) -%} {{ code }} like ({{ parent }} || '.%') {%- endmacro %}

{% macro parent_of(code) -%} regexp_extract({{ code }}, '^(.*)[.]', 1) {%- endmacro %}

{# Each `code` of `rows` beside itself and each of its parents, as `ancestor`. #}
{% macro ancestors(rows) -%}
    select code, substr(code, 1, letters) as ancestor
    from (
        select code, {{ each_year('1', 'length(code)') }} as letters
        from (select distinct code from {{ rows }}) as codes
    ) as beginnings
    where substr(code || '.', letters + 1, 1) = '.'
{%- endmacro %}

{# Whether a row of `coverage` or `explanations` leaves its region and gas blank, or has those of `row`. #}
{% macro applies_to(given, row) -%}
    {{ given }}.inventory = {{ row }}.inventory
    and coalesce({{ given }}.region, {{ row }}.region) = {{ row }}.region
    and coalesce({{ given }}.gas, {{ row }}.gas) = {{ row }}.gas
{%- endmacro %}

{# How many of its region, gas and years a row of `coverage` fills. #}
{% macro coverage_keys(row) -%}
    cast({{ row }}.region is not null as int) + cast({{ row }}.gas is not null as int)
    + cast(coalesce({{ row }}.first_year, {{ row }}.last_year) is not null as int)
{%- endmacro %}

{# An aggregate: the first and the last year of the rows, as 1990-2023, or the one year. #}
{% macro years_spanned() -%} concat_ws('-', min(year), nullif(max(year), min(year))) {%- endmacro %}

{# Whether a category is a memo item, as international bunkers are. Its terms are in no mart that adds up to a total. #}
{% macro is_memo_item(category='category') -%} {{ category }} like '1D%' {%- endmacro %}
