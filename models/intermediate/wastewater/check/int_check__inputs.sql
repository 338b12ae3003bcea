with people as (
    select
        inventory, region, year, population_group,
        '5D1' as category,
        'check' as method,
        'overall' as source,
        value as population,
        quantity_id as population_id
    from ({{ series_of('population') }}) as given
    semi join (select * from {{ ref('int_scopes') }} where domestic_method = 'check') as scopes
        using (inventory, region)
)

{{ with_factors('people', ['bod_per_capita', 'settled_fraction', 'b0', 'anaerobic_fraction']) }}
