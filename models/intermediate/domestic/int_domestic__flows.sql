-- Organics and nitrogen that people put on each pathway. Beside the method `plants`, only those that no sewer collects.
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
    left join (select distinct inventory, region, year from {{ ref('int_plants__flows') }}) as plant_years
        on {{ same('shares', 'plant_years') }}
    where shares.method = 'population' or (not pathways.is_collected and plant_years.year is not null)
),

factors as (
    select
        *,
        {{ only_if('protein_consumed_fraction', "protein_basis = 'supply' and base_edition <> 'ipcc2006'") }},
        split as domestic_pathways,
        -- The 2006 edition's N2O covers everyone, whatever the pathway.
        case when base_edition = 'ipcc2006' then '' else split end as domestic_pathways_used
    from ({{ with_factors(
        'shares',
        [
            'bod_per_capita', 'industrial_correction', 'protein_consumed_fraction', 'nitrogen_in_protein',
            'household_nitrogen', 'non_consumed_protein', 'industrial_protein'
        ],
        ['category', 'pathway', 'discharge']
    ) }}) as resolved
)

select
    *,
    pathway as source,
    '' as industry,
    population_group as part,
    true as has_tow,
    true as has_tn,
    1 + cast(bod_per_capita_is_own or industrial_correction_is_own as int) as tow_tier,
    1 + cast(
        protein_consumed_fraction_is_own or household_nitrogen_is_own or non_consumed_protein_is_own or industrial_protein_is_own
        as int
    ) as tn_tier,
    -- IPCC 2019, Eq. 6.3 and 6.3a
    {{ product(
        'tow', ['population', 'share', 'bod_per_capita', 'industrial_correction'], '1e-3 * 365', ['default_share'],
        requires=['domestic_pathways']
    ) }},
    -- IPCC 2019, Eq. 6.10 and 6.10a, with protein in g a day
    {{ product(
        'tn',
        [
            'population', 'share', 'protein', 'protein_consumed_fraction_used', 'nitrogen_in_protein', 'household_nitrogen',
            'non_consumed_protein', 'industrial_protein'
        ],
        '1e-3 * 365', ['default_share'], requires=['domestic_pathways_used']
    ) }},
    -- IPCC 2006, Eq. 6.9
    {{ product('people', ['population', 'share', 'industrial_protein'], derived=['default_share'], requires=['domestic_pathways']) }},
    tow_value as tow_kg,
    tn_value as tn_kg
from factors
