-- The people who use latrines, with their factor: as they are given, or else those on the pathways of latrines.
with given as (
    select inventory, region, year, value, quantity_id from ({{ series_of('latrine_users') }}) as users
),

people as (
    select
        inventory, region, year, pathway, discharge, population_group,
        population, population_id, share, share_id, default_share
    from {{ ref('int_domestic__inputs') }}
    anti join given using (inventory, region, year)
    where pathway like 'latrine%'
    union all
    select inventory, region, year, '', '', '', value, quantity_id, 1, null, null from given
),

users as (
    select *, '5D1' as category, 'latrines' as method, coalesce(nullif(pathway, ''), 'latrines') as source
    from people
    semi join {{ ref('int_waste_air__regions') }} as regions using (inventory, region)
)

{{ with_factors('users', ['ef_latrine'], ['pathway']) }}
