{{ config(materialized='ephemeral') }}
{{ finding(
    'warning', 'factor_unused', 'greenhouse gases come from the fuel unsplit, so this row is not used. Leave size_class blank.',
    'row', 'size_class'
) }}
from {{ ref('int_observations') }}
where
    input_table = 'factors'
    and size_class not in ('', 'unsplit')
    and gas in (select gas from {{ ref('gases') }} where kind <> 'pollutant')

{% for table, key in [
    ('fuels', 'fuel'), ('sectors', 'sector'),
    ('plant_choices', 'region, plant, year, reported_fuel, believe is null, sector is null')
] %}
    union all
    {{ repeated_keys(input(table), key) }}
{% endfor %}

union all
{{ named_inventories(['fuels']) }}
