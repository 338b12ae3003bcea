{{ config(materialized='ephemeral') }}
-- Each technology's factors in g/GJ. What a table lacks comes from its Tier 1 table, before any mixing.
with published as (
    select * from {{ ref('stg_guidebook_factors') }} where value is not null
),

completed as (
    select
        printed.guidebook_table,
        published.* {{ without() }} (guidebook_table),
        case when printed.tier1_table <> published.guidebook_table then 2 else 1 end as tier
    from {{ ref('guidebook_tables') }} as printed
    inner join published on published.guidebook_table in (printed.guidebook_table, printed.tier1_table)
    qualify row_number() over (
        partition by printed.guidebook_table, published.gas
        order by published.guidebook_table <> printed.guidebook_table
    ) = 1
),

with_particles as (
    select
        *,
        max(case when gas = 'PM10' then value end) over (partition by guidebook_table) as pm10,
        -- In most tables BC is a share of PM2.5.
        case
            when is_share then max(case when gas = 'PM2.5' then value end) over (partition by guidebook_table)
            else 1
        end as base
    from completed
),

single as (
    select
        guidebook_table as technology,
        gas,
        case when gas = 'TSP' then greatest(value, pm10) else value * base end as value,
        low * base as low,
        greatest(high * base, case when gas = 'TSP' then pm10 end) as high,
        case when gas in ('BC', 'TSP') then guidebook_table else figure end as figure,
        reference || case
            when is_share then ', times PM2.5 of ' || guidebook_table
            when gas = 'TSP' and with_particles.value < pm10 then ', raised to PM10 of ' || guidebook_table
            else ''
        end as reference,
        tier
    from with_particles
    where base is not null
),

mixes as (
    select technology, guidebook_table, parts from {{ ref('technology_mixes') }}
    union
    select technology, guidebook_table, parts
    from {{ ref('stg_combustion_technologies') }}
    where technology <> guidebook_table and parts > 0
)

select * from single

union all

-- A mix has a factor only where all its parts have one.
select
    mixes.technology,
    single.gas,
    {% for column in ['value', 'low', 'high'] %}
        sum(mixes.parts * single.{{ column }}) / max(mixes.all_parts),
    {% endfor %}
    mixes.technology,
    'EMEP/EEA Guidebook, a mix of ' || {{ listed(
        short_number('mixes.parts') ~ " || '/' || " ~ short_number('mixes.all_parts')
        ~ " || ' of ' || single.technology"
    ) }},
    max(single.tier)
from (
    select
        *,
        sum(parts) over (partition by technology) as all_parts,
        count(*) over (partition by technology) as table_count
    from mixes
) as mixes
inner join single on mixes.guidebook_table = single.technology
group by mixes.technology, single.gas
having count(*) = max(mixes.table_count)
