{{ config(materialized='ephemeral') }}
-- The published defaults that apply to each region of each inventory. The more particular one has the higher rank.
{% set keys = ['method', 'category', 'pathway', 'discharge', 'industry', 'route', 'gas'] %}
{% set columns = ['parameter', 'method'] + factor_keys() + ['value', 'low', 'high', 'figure'] %}
with published as (
    select * {{ without() }} ({{ keys | join(', ') }}), {{ blanks_as_text(keys) }}, '' as sector, '' as fuel, '' as size_class
    from {{ ref('default_factors') }}
),

applying as (
    select
        scopes.inventory,
        scopes.region,
        published.{{ columns | join(', published.') }},
        concat_ws('; ', published.reference, published.note) as reference,
        1000 * cast(published.method <> '' as int)
        + 100 * {{ filled_keys(factor_keys(), 'published.') }}
        + 50 * cast(published.pathway <> '' as int)
        + case when published.area = scopes.country then 20 when published.area is not null then 10 else 0 end
        + case when published.edition = scopes.edition then 2 when published.edition is not null then 1 else 0 end as rank
    from {{ ref('int_scopes') }} as scopes
    inner join published
        on
            (published.edition is null or published.edition in (scopes.edition, scopes.base_edition))
            and (published.area is null or published.area in (scopes.country, scopes.bod_area, scopes.protein_area))
            and published.method in ('', scopes.domestic_method)

    union all

    select inventory, region, {{ columns | join(', ') }}, reference, 0
    from {{ ref('int_combustion__defaults') }}
)

select
    applying.* {{ without() }} (low, high, figure),
    applying.parameter || '|' || applying.figure as variable_id,
    applying.low as published_low,
    applying.high as published_high,
    coalesce(applying.value * parameters.low_ratio, applying.low, applying.value) as low,
    coalesce(applying.value * parameters.high_ratio, applying.high, applying.value) as high
from applying
inner join {{ ref('parameters') }} as parameters on applying.parameter = parameters.parameter
