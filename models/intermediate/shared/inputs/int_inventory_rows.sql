{{ config(materialized='ephemeral') }}
-- Whose input rows each inventory takes, and which of them prevail.
{% for rows in ["''", 'baseline', 'inventory'] %}
    {{ 'union all' if not loop.first }}
    select
        inventory,
        {{ rows }} as row_inventory,
        {{ loop.index0 }} as precedence
    from {{ ref('int_inventories') }}
    where {{ rows }} is not null
{% endfor %}
