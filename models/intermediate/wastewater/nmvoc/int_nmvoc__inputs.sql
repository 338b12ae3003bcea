with volumes as (
    select
        inventory, region, year, category, industry,
        'volumes' as method,
        coalesce(nullif(industry, ''), 'overall') as source,
        value as wastewater_volumes,
        quantity_id as wastewater_volumes_id
    from ({{ series_of('wastewater_volumes') }}) as given
)

{{ with_factors('volumes', ['ef_nmvoc'], ['industry']) }}
