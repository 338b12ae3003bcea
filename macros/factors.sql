{#
    Adds each parameter's value to `rows`, which have inventory, region, year, category, method and the further `keys`
    that a factor may name. For a parameter x the columns are:
      x, x_id        the value, and its id for the ledger
      x_is_own       true if it is the user's, and not a default
      x_tier         1 for a default, 2 for the user's, 3 for a plant's own
    With `ranges` there are also:
      x_low, x_high  its 95 % range
      x_scale        what a measure has multiplied it by
      x_named_keys   the keys that the user's row fills
    `exact` lists keys that no factor of these parameters leaves blank, which makes the join faster.
#}
{% macro with_factors(rows, parameters, keys=[], exact=[], ranges=false) -%}
    {%- for key in keys if key not in factor_keys() -%}
        {{ exceptions.raise_compiler_error('List ' ~ key ~ ' among the factor_keys in macros/registry.sql.') }}
    {%- endfor -%}
    {%- set keys = (['category'] + keys) | unique | list -%}
    {%- set context = ['inventory', 'region', 'method'] + keys -%}
    select
        wanted.*
        {%- for name in parameters %},
        {{ name }}_values.value as {{ name }},
        {{ name }}_values.quantity_id as {{ name }}_id,
        {{ name }}_values.series_id is not null as {{ name }}_is_own,
        coalesce({{ name }}_values.tier, 1) as {{ name }}_tier
        {%- for column in ['low', 'high', 'scale', 'named_keys'] if ranges %},
        {{ name }}_values.{{ column }} as {{ name }}_{{ column }}
        {%- endfor %}
        {%- endfor %}
    from {{ rows }} as wanted
    left join (
        select
            contexts.{{ context | join(', contexts.') }}
            {%- for name in parameters %}{% for column in ['candidate_id', 'is_dated'] %},
            max_by(candidates.{{ column }}, case when candidates.parameter = '{{ name }}' then candidates.rank end)
                as {{ name }}_{{ column }}
            {%- endfor %}{% endfor %}
        from (select distinct {{ context | join(', ') }} from {{ rows }}) as contexts
        inner join {{ ref('int_factor_candidates') }} as candidates
            on {{ same('candidates', 'contexts', 'inventory region ' ~ exact | join(' ')) }}
            and {{ reaches('candidates', 'contexts', ['method'] + keys) }}
        where
            candidates.parameter in ('{{ parameters | join("', '") }}')
            {%- for key in factor_keys() if key not in keys %} and candidates.{{ key }} = ''{% endfor %}
        group by all
    ) as picks on {{ same('wanted', 'picks', context | join(' ')) }}
    {%- for name in parameters %}
    left join {{ ref('int_factor_values') }} as {{ name }}_values
        on picks.{{ name }}_candidate_id = {{ name }}_values.candidate_id
        and {{ name }}_values.year = case when picks.{{ name }}_is_dated then wanted.year else 0 end
    {%- endfor %}
{%- endmacro %}

{# The columns <name>_used and its id: the factor where `condition` holds, and elsewhere a 1 that is not listed. #}
{% macro only_if(name, condition) -%}
    case when {{ condition }} then {{ name }} else 1 end as {{ name }}_used,
    case when {{ condition }} then {{ name }}_id end as {{ name }}_used_id
{%- endmacro %}

{# The limit of a check, from the seed check_limits. #}
{% macro threshold(check) -%}
    (select max(threshold) from {{ ref('check_limits') }} where check_name = '{{ check }}')
{%- endmacro %}

{# The default 95 % range of an input table, as a share of the value. #}
{% macro default_range(table) -%}
    (select max(range_pct) / 100 from {{ ref('input_tables') }} where input_table = '{{ table }}')
{%- endmacro %}

{# Tonnes of BOD a year in one population equivalent. #}
{% macro t_bod_per_pe() -%}
    (select max(to_base) from {{ ref('units') }} where unit = 'pe' and base_unit = 't')
{%- endmacro %}
