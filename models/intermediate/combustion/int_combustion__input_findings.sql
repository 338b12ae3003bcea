{{ config(materialized='ephemeral') }}
{{ finding(
    'warning', 'factor_unused',
    'greenhouse gases come from the fuel unsplit, so this row is not used. Leave size_class blank.',
    'row', 'size_class', cause='a size class for a greenhouse gas', stake=unknown_stake()
) }}
from {{ ref('int_observations') }}
where
    input_table = 'factors'
    and size_class not in ('', 'unsplit')
    and gas in (select gas from {{ ref('gases') }} where kind <> 'pollutant')

union all
{{ finding(
    'error', 'inventory_not_allowed',
    'mobile_share holds for all inventories. Leave inventory blank.',
    'row', 'inventory'
) }}
from {{ input('factors') }}
where parameter = 'mobile_share' and inventory is not null

union all
{{ finding('error', 'unknown_code', '[category] is not a category of combustion. Give one of 1A.', 'row', 'category') }}
from {{ input('sectors') }}
where category not like '1A%' and category in (select category from {{ ref('categories') }})

{% for table, key in [
    ('fuels', 'fuel'), ('sectors', 'sector'),
    ('combustion_technologies', 'region, sector, fuel, size_class, guidebook_table'),
    ('plant_choices', 'region, plant, year, reported_fuel, believe is null, sector is null')
] %}
    union all
    {{ repeated_keys(input(table), key) }}
{% endfor %}

union all
{{ named_inventories(['fuels']) }}

union all
{{ finding(
    'error', 'split_sum',
    'the tables for [fuel] in [sector] have shares that sum to [#all_parts]. Give each 0 or more, and make them sum to
    1, or to 100.',
    'row', 'share'
) }}
from {{ ref('stg_combustion_technologies') }}
where parts < 0 or least(abs(all_parts - 1), abs(all_parts / 100 - 1)) > 0.02 + 1e-9
