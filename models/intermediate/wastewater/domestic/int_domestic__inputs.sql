-- Each population group on each pathway, with its factors. Beside the method `plants`, only those that no sewer collects.
with shares as (
    select
        shares.*,
        '5D1' as category,
        protein.value as protein,
        protein.quantity_id as protein_id,
        protein.basis as protein_basis
    from {{ ref('int_domestic__shares') }} as shares
    left join ({{ series_of('protein') }}) as protein on {{ same('shares', 'protein') }}
    left join {{ ref('pathways') }} as pathways on shares.pathway = pathways.pathway
    left join (select distinct inventory, region, year from {{ ref('int_plants__inputs') }}) as plant_years
        on {{ same('shares', 'plant_years') }}
    where shares.method = 'population' or (not pathways.is_collected and plant_years.year is not null)
)

{{ with_factors(
    'shares',
    [
        'bod_per_capita', 'industrial_correction', 'protein_consumed_fraction', 'nitrogen_in_protein',
        'household_nitrogen', 'non_consumed_protein', 'industrial_protein'
    ],
    ['pathway', 'discharge']
) }}
