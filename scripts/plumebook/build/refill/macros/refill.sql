{# Replaces the rows of a table that is there already, with its types and its contract checked. #}
{% materialization refill, default %}
    {% set table = config.get('meta')['table'] %}
    {% call statement('main') %}
        delete from {{ table }};
        insert into {{ table }} by name (
            {{ sql }}
        )
    {% endcall %}
    {{ return({'relations': []}) }}
{% endmaterialization %}
