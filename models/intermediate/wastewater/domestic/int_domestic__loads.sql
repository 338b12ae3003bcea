-- Organics and nitrogen that people put on each pathway. IPCC 2019 vol. 5, ch. 6.
with residents as (
    select
        *,
        -- Under the method `plants`, those whom a plant serves are in its load.
        population * share_without_plant as residents
    from {{ ref('int_domestic__inputs') }}
),

organics as (
    select
        *,
        -- Eq. 6.3 and 6.3a
        residents * share * bod_per_capita * 0.001 * 365 * industrial_correction as tow_kg
    from residents
),

diet as (
    select
        *,
        -- Eq. 6.10a. The 2006 edition takes protein as it is given.
        case
            when protein_basis = 'supply' and base_edition <> 'ipcc2006' then protein * protein_consumed_fraction
            else protein
        end * 0.001 * 365 as protein_kg,
        -- The 2006 edition's N2O covers everyone, even if no pathway is known.
        case when base_edition = 'ipcc2006' then coalesce(share, 1) else share end as nitrogen_share
    from organics
),

nitrogen as (
    select
        *,
        -- Eq. 6.10
        residents * nitrogen_share * protein_kg * nitrogen_in_protein
        * household_nitrogen * non_consumed_protein * industrial_protein as tn_kg,
        -- 2006, Eq. 6.9
        residents * share * industrial_protein as people
    from diet
)

select
    inventory, region, year, category, method, pathway, discharge,
    pathway as source,
    '' as industry,
    population_group as part,
    '' as plant,
    false as is_measured,
    true as has_tow,
    true as has_tn,
    industrial_correction,
    people,
    tow_kg,
    tn_kg
from nitrogen
