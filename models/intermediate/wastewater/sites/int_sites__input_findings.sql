{{ config(materialized='ephemeral') }}
{{ finding('error', 'unknown_unit', 'unit "[unit]" is not known here. Use kg, t or kt.', 'row', 'unit') }}
from {{ input('register_releases') }}
where value is not null and coalesce(unit, '') not in (select unit from {{ ref('units') }} where base_unit = 't')

{% for table, key in [
    ('consents', 'region, permit, version, outlet, effluent'),
    ('consent_mappings', 'mapping, lower(pattern)'),
    ('register_releases', 'region, year, site, substance'), ('register_matches', 'region, permit, site')
] %}
    union all
    {{ repeated_keys(input(table), key) }}
{% endfor %}

union all
{{ named_inventories(['consent_mappings', 'register_releases', 'register_matches']) }}
