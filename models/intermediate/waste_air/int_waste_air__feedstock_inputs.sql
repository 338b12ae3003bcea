-- The nitrogen that biogas plants take in, with its factor.
with fed as (
    select
        inventory, region, year,
        '5B2' as category,
        'feedstock' as method,
        'feedstock' as source,
        value as feedstock_nitrogen,
        quantity_id as feedstock_nitrogen_id
    from ({{ series_of('feedstock_nitrogen') }}) as given
)

{{ with_factors('fed', ['ef_feedstock']) }}
