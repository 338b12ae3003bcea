{{ config(materialized='ephemeral') }}
{% set observations = ref('int_observations') %}
{{ finding(
    'error', 'site_of_route',
    '[site] is not a site of the route [route]. Leave it blank, or give one of that route.',
    'row', 'site'
) }}
from {{ observations }} as given
anti join {{ ref('waste_sites') }} as sites
    on given.site = sites.site and replace(given.route, 'energy_recovery', 'incineration') = sites.route
where
    input_table in ('waste', 'waste_routes', 'landfill_gas') and site in (select site from {{ ref('waste_sites') }})
    and route in ({{ codes_of('waste', 'route') }})

union all
{{ finding(
    'error', 'unknown_code',
    'municipal waste is the whole, and no component. Name what it is made of, or give bulk.',
    'row', 'waste'
) }}
from {{ observations }}
where input_table = 'waste_composition' and waste = 'municipal'

union all
{{ finding('error', 'factor_range', 'delay_months is [#value], and may be 6 at most.', 'row', 'value') }}
from {{ observations }}
where parameter = 'delay_months' and value > 6

union all
{{ finding(
    'error', 'factor_range',
    'decay_rate is [#greatest(value, high)], which no waste reaches. For a half-life, give 0.693 over it.',
    'row', 'value'
) }}
from {{ observations }}
where parameter = 'decay_rate' and value > {{ threshold('fastest_decay') }}

union all
{{ finding('error', 'measure', 'move_from and move_to must be routes or sites of waste.', 'row', 'move_to') }}
from {{ ref('stg_measures') }}
where
    input_table = 'waste'
    and (
        {% for end in ['move_from', 'move_to'] %}
            {{ 'or' if not loop.first }}
            {{ end }} not in (select code from {{ ref('codes') }} where vocabulary in ('waste_route', 'site'))
        {% endfor %}
    )
