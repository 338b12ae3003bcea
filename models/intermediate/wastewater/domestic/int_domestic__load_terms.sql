{{ config(materialized='ephemeral') }}
-- The loads of int_domestic__loads as products of factors.
with factors as (
    select
        *,
        {{ only_if('share', 'share_id is not null') }},
        {{ only_if('protein_consumed_fraction', "protein_basis = 'supply' and base_edition <> 'ipcc2006'") }},
        {{ derived(
            'share_without_plant', value_sql='share_without_plant', unit='fraction', maximum=1,
            reference='the people on this pathway who are in the load of no plant',
            variable_sql='region, year, population_group, pathway, discharge',
            when_sql='share_without_plant < 1'
        ) }} as without_plant,
        share_without_plant as treatment_plants,
        share as domestic_pathways,
        case when base_edition = 'ipcc2006' then 1 else share end as domestic_pathways_used
    from {{ ref('int_domestic__inputs') }}
)

select
    *,
    pathway as source,
    '' as industry,
    population_group as part,
    '' as plant,
    cast(null as string) as deduction,
    1 + cast(bod_per_capita_is_own or industrial_correction_is_own as int) as tow_tier,
    1 + cast(
        protein_consumed_fraction_is_own or household_nitrogen_is_own or non_consumed_protein_is_own
        or industrial_protein_is_own
        as int
    ) as tn_tier,
    {{ product(
        'tow', factors=['population', 'share_used', 'bod_per_capita', 'industrial_correction'],
        derived=['default_share', 'without_plant'], constant='1e-3 * 365',
        requires=['domestic_pathways', 'treatment_plants']
    ) }},
    {{ product(
        'tn',
        factors=[
            'population', 'share_used', 'protein', 'protein_consumed_fraction_used',
            'nitrogen_in_protein', 'household_nitrogen', 'non_consumed_protein', 'industrial_protein'
        ],
        derived=['default_share', 'without_plant'], constant='1e-3 * 365',
        requires=['domestic_pathways_used', 'treatment_plants']
    ) }},
    {{ product(
        'people', factors=['population', 'share_used', 'industrial_protein'],
        derived=['default_share', 'without_plant'],
        requires=['domestic_pathways', 'treatment_plants']
    ) }}
from factors
