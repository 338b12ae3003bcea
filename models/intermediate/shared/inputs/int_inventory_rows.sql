{{ config(materialized='ephemeral') }}
-- Each inventory takes the input rows that name no inventory, those of its baseline, and its own.
-- Where they conflict, the later of these three has precedence.
{% for rows in ["''", 'baseline', 'inventory'] %}
    {{ 'union all' if not loop.first }}
    select
        inventory,
        {{ rows }} as row_inventory,
        {{ loop.index0 }} as precedence
    from {{ ref('int_inventories') }}
    where {{ rows }} is not null
{% endfor %}
