-- The people who use latrines, with their factor: as they are given, or else those on the pathways of latrines.
{% set cell = 'inventory, region, year' %}
with given as (
    select {{ cell }}, value, quantity_id from ({{ series_of('latrine_users') }}) as users
),

on_latrines as (
    select *
    from {{ ref('int_domestic__inputs') }}
    semi join {{ ref('int_waste_air__regions') }} as regions using (inventory, region)
    where pathway like 'latrine%'
),

-- Where other years have latrines, a year without any has a share of zero, and is no gap.
without_latrines as (
    select distinct {{ cell }}, population_group, population, population_id
    from {{ ref('int_domestic__inputs') }}
    semi join on_latrines as other_years using (inventory, region)
    anti join on_latrines using ({{ cell }})
    where share is not null
),

from_pathways as (
    select {{ cell }}, pathway, discharge, population_group, population, population_id, share, share_id, default_share
    from on_latrines
    union all
    select
        {{ cell }}, '', '', population_group, population, population_id, 0, null,
        {{ derived(
            'share', value_sql='0', unit='fraction', variable_sql="'no latrines'",
            reference='no pathway of this year is a latrine'
        ) }}
    from without_latrines
),

people as (
    select * from from_pathways anti join given using ({{ cell }})
    union all
    select {{ cell }}, '', '', '', value, quantity_id, 1, null, null from given
),

users as (
    select *, '5D1' as category, 'latrines' as method, coalesce(nullif(pathway, ''), 'latrines') as source
    from people
)

{{ with_factors('users', ['ef_latrine'], ['pathway']) }}
