-- Households off the grid, as septic tanks. Their N2O is in the national figure.
with households as (
    select
        years.*,
        'septic_tank' as source,
        '' as industry,
        '' as part,
        '' as plant,
        'septic_tank' as pathway,
        'aquatic' as discharge,
        off_grid.value as off_grid_households,
        off_grid.quantity_id as off_grid_households_id
    from {{ ref('int_uk__years') }} as years
    left join ({{ series_of('off_grid_households') }}) as off_grid on {{ same('years', 'off_grid') }}
)

{{ with_factors('households', ['people_per_household', 'bod_per_capita'], ['pathway']) }}
