{#
    IPCC Approach 1. A row of `effects` says how much an estimate changes when one random variable is at the upper end
    of its range (up) and at the lower end (down). This sums each variable's effects within `keys`, and gives the most
    that it can raise the estimate (rise) and lower it (fall).
#}
{% macro variable_effects(effects, keys) -%}
    select
        {{ keys }},
        variable,
        is_activity,
        greatest(sum(up), sum(down), 0) as rise,
        -least(sum(up), sum(down), 0) as fall
    from {{ effects }}
    group by {{ keys }}, variable, is_activity
{%- endmacro %}

{# The root of the sum of squares over the variables, for the rises and for the falls. #}
{% macro in_quadrature(effects, keys) -%}
    select
        {{ keys }},
        {%- for name, condition in [('activity', 'is_activity'), ('factor', 'not is_activity')] %}
        (
            sqrt(sum(case when {{ condition }} then rise * rise else 0 end))
            + sqrt(sum(case when {{ condition }} then fall * fall else 0 end))
        ) / 2 as {{ name }}_half_width,
        {%- endfor %}
        sqrt(sum(rise * rise)) as rise,
        sqrt(sum(fall * fall)) as fall
    from ({{ variable_effects(effects, keys) }}) as variables
    group by {{ keys }}
{%- endmacro %}

{# The columns of an interval, from an estimate_t beside a row of in_quadrature(). #}
{% macro interval_columns() -%}
    estimate_t,
    case
        when estimate_t >= 0 then greatest(estimate_t - coalesce(fall, 0), 0)
        else estimate_t - coalesce(fall, 0)
    end as lower_t,
    estimate_t + coalesce(rise, 0) as upper_t,
    100 * coalesce(activity_half_width, 0) / nullif(abs(estimate_t), 0) as activity_pct,
    100 * coalesce(factor_half_width, 0) / nullif(abs(estimate_t), 0) as factor_pct,
    100 * coalesce(rise + fall, 0) / 2 / nullif(abs(estimate_t), 0) as uncertainty_pct
{%- endmacro %}

{# A line of the national inventory: a category and gas, by fuel group for combustion. #}
{% macro line_id() -%} {{ id_of("inventory, region, year, category, gas, fuel_group") }} {%- endmacro %}

{# The random variable of a stated range in one year, as a number. `kind` is activity or factor. #}
{% macro stated_variable(kind, prefix='') -%}
    {{ id_of("'stated " ~ kind ~ "', " ~ prefix ~ 'region, ' ~ prefix ~ 'range_of, ' ~ prefix ~ 'year') }}
{%- endmacro %}

{# A threshold that may be written as 85 or as 0.85. #}
{% macro as_fraction(given) -%} case when {{ given }} > 1 then {{ given }} / 100 else {{ given }} end {%- endmacro %}

{# A line's gas, with the fluorinated gases as one. #}
{% macro gas_or_fluorinated() -%}
    case when gas in (select fluorinated_gas from {{ ref('fluorinated_gases') }}) then 'F-gases' else gas end
{%- endmacro %}
