{{ config(materialized='ephemeral') }}
-- Each population group on each of its pathways: by its own split, the region's, or else IPCC Table 6.5.
with people as (
    select
        population.inventory,
        population.region,
        population.year,
        population.population_group,
        population.value as population,
        population.quantity_id as population_id,
        scopes.domestic_method as method,
        scopes.base_edition,
        case when not contains(scopes.table_names, 'domestic_pathways') then scopes.country end as default_country
    from ({{ series_of('population') }}) as population
    inner join {{ ref('int_scopes') }} as scopes on {{ same('population', 'scopes', 'inventory region') }}
    where scopes.domestic_method in ('population', 'plants') and population.year >= scopes.stated_first_year
),

splits as (
    select inventory, region, year, population_group, pathway, discharge, value, quantity_id
    from ({{ series_of('domestic_pathways') }}) as shares
    where value > 0 or high > 0
),

-- Table 6.5 for each of its groups, for the two urban ones together, and for the whole country.
default_splits as (
    select
        country,
        split_group,
        pathway,
        sum(population_share * share) / sum(sum(population_share * share)) over (partition by country, split_group)
            as share
    from (
        select
            *,
            {{ each_of(list_of(
                ['population_group', "''", "case when population_group like 'urban%' then 'urban' end"], 'string'
            )) }}
                as split_group
        from {{ ref('default_pathways') }}
    ) as grouped
    where split_group is not null
    group by country, split_group, pathway
),

matched as (
    select
        people.*,
        coalesce(own_groups.population_group, default_groups.split_group, '') as split_group
    from people
    left join (select distinct inventory, region, population_group from splits) as own_groups
        on {{ same('people', 'own_groups', 'inventory region population_group') }}
    left join (select distinct country, split_group from default_splits) as default_groups
        on people.default_country = default_groups.country and people.population_group = default_groups.split_group
)

select
    matched.*,
    coalesce(splits.pathway, default_splits.pathway, 'unspecified') as pathway,
    coalesce(splits.discharge, 'aquatic') as discharge,
    coalesce(splits.value, default_splits.share) as share,
    splits.quantity_id as share_id,
    {{ derived(
        'share', value_sql='default_splits.share', unit='fraction', maximum=1,
        reference_sql="'IPCC 2019 vol. 5 Table 6.5, for ' || default_country", origin='default',
        variable_sql="'Table 6.5', default_country, matched.split_group, default_splits.pathway",
        split_sql="'Table 6.5', default_country, matched.split_group", range_sql=default_range('domestic_pathways'),
        when_sql='default_splits.share is not null'
    ) }} as default_share
from matched
left join splits on {{ same('matched', 'splits') }} and matched.split_group = splits.population_group
left join default_splits
    on matched.default_country = default_splits.country and matched.split_group = default_splits.split_group
