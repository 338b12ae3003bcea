{% set vocabularies = ['industry', 'route', 'point_source', 'waste', 'site'] + registered('source_codes') %}
with labels as (
    select pathway as source, label, 'pathway' as kind from {{ ref('pathways') }}
    union all
    select sector, label, 'sector' from {{ ref('sectors') }}
    union all
    select code, label, vocabulary
    from {{ ref('codes') }}
    where
        code = 'energy_recovery'
        {% for vocabulary in vocabularies %}
            or vocabulary = '{{ vocabulary }}'
        {% endfor %}
),

everything as (
    select * from labels
    union all
    select distinct source, source, 'other'
    from {{ ref('fct_emissions_by_source') }}
    where source not in (select source from labels)
)

select
    source,
    coalesce(min(case when kind not in ('waste', 'site') then label end), min(label)) as label,
    min(kind) as kind
from everything
group by source
