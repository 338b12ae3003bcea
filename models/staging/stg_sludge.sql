-- Sludge, and its nitrogen as a series of its own. A plain mass is dry sludge, or for an industry its COD.
with given as (
    select * {{ without() }} (industry), {{ industry_or_overall() }} as industry from {{ input('sludge') }}
),

nitrogen as (
    select
        * {{ without() }} (low, high, notation_key),
        cast(null as double) as low,
        cast(null as double) as high,
        cast(null as string) as notation_key
    from given
    where nitrogen_t is not null
)

{{ stage(
    'sludge',
    qualifiers="case when industry is null then 'dry,BOD,COD' else 'BOD,COD' end",
    default_basis="case when industry is null then 'dry' else 'COD' end",
    rows='given'
) }}
union all
{{ stage('sludge_nitrogen', unit="'t'", value='nitrogen_t', rows='nitrogen') }}
