{{ config(materialized='ephemeral') }}
-- Carried emissions that do not count.
{{ finding(
    'warning', 'carried_unused',
    'these [#value] t of [gas] from [category] in [year] give way to [gives_way_to], and do not count. Remove the row.',
    'row inventory region year category gas', cause='[gives_way_to]', stake=tonnes_at_stake('value')
) }}
from {{ ref('int_carried__inputs') }}
where gives_way_to is not null and value > 0
