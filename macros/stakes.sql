{#
    What a finding could change, as the argument `stake` of finding(). The arguments are SQL, and their sign is ignored.
    int_finding_stakes turns each into tonnes of CO2e.
#}

{# So many tonnes of the finding's gas, or of CO2e if it names none. #}
{% macro tonnes_at_stake(tonnes) -%} {{ return({'basis': 'tonnes', 'size': tonnes}) }} {%- endmacro %}

{# So many tonnes of CO2e. Only for the notes of models/review, which follow the marts and so int_finding_stakes. #}
{% macro co2e_at_stake(tonnes) -%} {{ return({'basis': 'co2e', 'size': tonnes}) }} {%- endmacro %}

{# A share of the emissions that rest on one value of int_series. #}
{% macro share_of_figure(quantity_id, share='1') -%}
    {{ return({'basis': 'figure', 'size': share, 'figure': quantity_id}) }}
{%- endmacro %}

{# A share of the emissions that rest on the finding's input row. #}
{% macro share_of_row(share='1') -%} {{ return({'basis': 'row', 'size': share}) }} {%- endmacro %}

{# A share of the emissions of the finding's region, category, gas, source and fuel, as far as it names them. #}
{% macro share_of_scope(share='1') -%} {{ return({'basis': 'scope', 'size': share}) }} {%- endmacro %}

{# The inputs do not tell, as where an estimate is missing. #}
{% macro unknown_stake() -%} {{ return({'basis': 'unknown', 'size': 'null'}) }} {%- endmacro %}

{% macro stake_columns(stake) -%}
    '{{ stake.basis }}' as stake_basis,
    cast({{ stake.size }} as double) as stake_size,
    cast({{ stake.get('figure', 'null') }} as bigint) as stake_figure
{%- endmacro %}
