-- Each population group on each pathway, with its factors.
-- Under the method `plants`, only the people whom no plant serves are estimated here.
with plants as (
    select inventory, region, year, pathway, sum(bod_t) as bod_t from {{ ref('int_plants__inputs') }} group by all
),

shares as (
    select
        shares.*,
        '5D1' as category,
        protein.value as protein,
        protein.quantity_id as protein_id,
        protein.basis as protein_basis,
        -- A plant's load is as it was given, so its people stay with it under a measure. Those whom a measure connects
        -- are in no plant's load.
        case
            when shares.method = 'population' then 1
            when shares.share is null then 0
            when not pathways.reaches_plant then round(1 - coalesce(moves.from_plants / nullif(shares.share, 0), 0), 12)
            when plant_years.year is not null then least(coalesce(moves.from_elsewhere / nullif(shares.share, 0), 0), 1)
        end as unserved,
        case when shares.method = 'plants' and not pathways.reaches_plant then plants.bod_t end as listed_bod_t
    from {{ ref('int_domestic__shares') }} as shares
    left join ({{ series_of('protein') }}) as protein on {{ same('shares', 'protein') }}
    left join {{ ref('pathways') }} as pathways on shares.pathway = pathways.pathway
    left join (select distinct inventory, region, year from plants as served) as plant_years
        on {{ same('shares', 'plant_years') }}
    left join plants on {{ same('shares', 'plants', 'inventory region year pathway') }}
    left join {{ ref('int_domestic__moves') }} as moves
        on
            {{ same('shares', 'moves', 'inventory region year pathway discharge') }}
            and shares.split_group = moves.population_group
),

factors as (
    {{ with_factors(
        '(select * from shares where coalesce(unserved, 1) > 0)',
        [
            'bod_per_capita', 'industrial_correction', 'protein_consumed_fraction', 'nitrogen_in_protein',
            'household_nitrogen', 'non_consumed_protein', 'industrial_protein'
        ],
        ['pathway', 'discharge']
    ) }}
),

-- A register may list an open sewer as a plant. Its load is then part of what the people on that pathway give.
listed as (
    select
        inventory, region, year, pathway,
        sum(population * share * unserved * bod_per_capita * industrial_correction) * 365e-6 as bod_t
    from factors
    where listed_bod_t > 0
    group by inventory, region, year, pathway
)

select
    factors.* {{ without() }} (unserved),
    factors.unserved * (1 - least(coalesce(factors.listed_bod_t / nullif(listed.bod_t, 0), 0), 1))
        as share_without_plant
from factors
left join listed on {{ same('factors', 'listed', 'inventory region year pathway') }}
