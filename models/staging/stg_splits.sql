-- The three tables of shares. Soil is a discharge as well as a pathway.
{% set discharge = ('discharge', "case when pathway = 'soil' and coalesce(discharge, '') <> 'soil_wet' then 'soil'
    else coalesce(discharge, 'aquatic') end") %}
{% for table, keys in [
    ('domestic_pathways', ['population_group', 'pathway', discharge]),
    ('industrial_pathways', ['industry', 'pathway', discharge]),
    ('fuel_splits', ['sector', 'fuel', 'size_class'])
] %}
    {{ 'union all' if not loop.first }}
    {{ stage(table, keys, "'fraction'", unit="'share'", value="case when notation_key = 'NO' then 0 else share end") }}
{% endfor %}
