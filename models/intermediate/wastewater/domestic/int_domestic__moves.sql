-- What measures move onto each pathway of a region with the method `plants`, by where it comes from.
with shares as (
    select series.*, series.pathway as moved_key, pathways.reaches_plant
    from {{ ref('int_series') }} as series
    inner join {{ ref('pathways') }} as pathways on series.pathway = pathways.pathway
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('series', 'scopes', 'inventory region') }} and scopes.domestic_method = 'plants'
    where series.input_table = 'domestic_pathways'
)

select
    inventory, region, year, population_group, discharge,
    move_to as pathway,
    sum(case when reaches_plant then unmoved_value * moved else 0 end) as from_plants,
    sum(case when reaches_plant then 0 else unmoved_value * moved end) as from_elsewhere,
    min(case when reaches_plant then place end) as place
from ({{ measures_on('shares', split_keys()) }}) as moves
group by inventory, region, year, population_group, discharge, move_to
