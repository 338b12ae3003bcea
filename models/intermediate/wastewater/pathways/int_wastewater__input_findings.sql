{{ config(materialized='ephemeral') }}
-- Rows of wastewater in a category that has none, and loads of a substance that no equation takes.
{{ finding('error', 'unknown_code', '"[category]" has no wastewater. Use 5D1 or 5D2.', 'row', 'category') }}
from (
    select input_file, input_row, category from {{ ref('int_observations') }}
    where input_table in ('wastewater_volumes', 'wastewater_loads')
    {% for table in ['sludge', 'methane_recovery'] %}
        union all
        select input_file, input_row, category from {{ input(table) }}
    {% endfor %}
) as given
where category not in ('5D1', '5D2')

{% for table in ['sludge', 'methane_recovery'] %}
    union all
    {{ finding(
        'error', 'unknown_code',
        'a row with an industry belongs to 5D2. Leave the category or the industry blank.',
        'row', 'category'
    ) }}
    from {{ input(table) }}
    where category = '5D1' and industry is not null
{% endfor %}

union all
{{ finding('error', 'unknown_code', '"TOC" is not a load here. Give COD, BOD or N.', 'row', 'substance') }}
from {{ observations_to_check() }} as given
where substance = 'TOC'
