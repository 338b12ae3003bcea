{# The factors that turn an amount of fuel into net energy. #}
{% macro energy_factors() -%}
    {{ return(['calorific_value', 'calorific_value_volume', 'density', 'net_to_gross']) }}
{%- endmacro %}

{# Which of them an amount needs, as three columns. The rows have a unit and a basis, and those factors. #}
{% macro energy_route() -%}
    -- A volume takes the user's calorific value by volume; else their density; else whichever has a default.
    unit = 'm3' and (calorific_value_volume_is_own or density is null) as is_by_volume,
    unit <> 'TJ' and not is_by_volume as is_by_mass,
    -- The default calorific values are net.
    basis = 'gross' and case
        when is_by_mass then calorific_value_is_own
        when is_by_volume then calorific_value_volume_is_own
        else true
    end as is_gross
{%- endmacro %}
