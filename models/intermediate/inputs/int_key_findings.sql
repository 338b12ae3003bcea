{{ config(materialized='ephemeral') }}
-- Totals beside their parts, and wrong keys in the tables that are not series.
with parts as (
    select
        inventory,
        family_key,
        region,
        year,
        input_file,
        input_row,
        case input_table when 'population' then 'group' when 'production' then 'product' else 'industry' end as blank,
        case input_table when 'population' then population_group when 'production' then product else industry end as part
    from {{ ref('int_given') }}
    where input_table in ('population', 'production', 'trade_effluent') and not is_absent
)

{{ finding(
    'error', 'total_beside_parts',
    'the [blank] is blank, beside rows for [year] that fill it, so this row may be their total. Remove it, or name its [blank].',
    'row region year', "blank || ''"
) }}
from parts as blanks
semi join (select * from parts where part <> '') as named using (inventory, family_key, year)
where part = ''

{% for table, key in [
    ('inventories', 'inventory'), ('regions', 'region'), ('products', 'product'), ('fuels', 'fuel'), ('sectors', 'sector'),
    ('plant_choices', 'region, plant, year, reported_fuel, believe is null, sector is null'),
    ('consents', 'region, permit, version, outlet, effluent'), ('consent_mappings', 'mapping, lower(pattern)'),
    ('register_releases', 'region, year, site, substance'), ('register_matches', 'region, permit, site')
] %}
    union all
    {{ repeated_keys(input(table), key) }}
{% endfor %}

{% for table in ['products', 'fuels', 'consent_mappings', 'register_releases', 'register_matches'] %}
    union all
    {{ finding('error', 'inventory_not_allowed', 'this table holds for all inventories. Leave inventory blank.', 'row', 'inventory') }}
    from {{ input(table) }}
    where inventory is not null
{% endfor %}
