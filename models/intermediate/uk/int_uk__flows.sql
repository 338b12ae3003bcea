-- Households off the grid, as septic tanks. Their N2O is in the national figure.
with households as (
    select
        years.*,
        'septic_tank' as pathway,
        'aquatic' as discharge,
        off_grid.value as off_grid_households,
        off_grid.quantity_id as off_grid_households_id
    from {{ ref('int_uk__years') }} as years
    left join ({{ series_of('off_grid_households') }}) as off_grid on {{ same('years', 'off_grid') }}
)

select
    *,
    pathway as source,
    '' as industry,
    '' as part,
    true as has_tow,
    false as has_tn,
    1 + cast(bod_per_capita_is_own as int) as tow_tier,
    1 as tn_tier,
    -- IPCC Eq. 6.3
    {{ product('tow', ['off_grid_households', 'people_per_household', 'bod_per_capita'], '1e-3 * 365') }},
    {{ product('tn', constant='0') }},
    {{ product('people', constant='0') }}
from ({{ with_factors('households', ['people_per_household', 'bod_per_capita'], ['category', 'pathway']) }}) as factors
