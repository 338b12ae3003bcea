with regions as (
    select region, max(name) as name, max(parent) as parent, max(country) as country
    from {{ input('regions') }}
    group by region
),

known as (
    select region from {{ ref('int_scopes') }}
    union
    select parent from regions where parent is not null
)

select
    known.region,
    coalesce(regions.name, case when known.region = countries.country then countries.label end, known.region) as label,
    regions.parent,
    countries.country,
    countries.alpha_2
from known
left join regions on known.region = regions.region
left join {{ ref('countries') }} as countries on coalesce(regions.country, known.region) = countries.country
