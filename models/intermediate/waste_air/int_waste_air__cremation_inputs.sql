-- The bodies cremated, with each air pollutant that has a factor.
with cremated as (
    select
        inventory, region, year, gases.gas,
        '5C1bv' as category,
        'cremation' as method,
        'cremation' as source,
        value as cremations,
        quantity_id as cremations_id
    from ({{ series_of('cremations') }}) as given
    inner join {{ ref('gases') }} as gases on gases.kind = 'pollutant'
)

select * from ({{ with_factors('cremated', ['ef_cremation'], ['gas']) }}) as factors where ef_cremation_id is not null
