{{ finding(
    'warning', 'default_pathways',
    '[region] has no domestic_pathways, so IPCC Table 6.5 stands in for all years. Give a split of your own.', 'inventory region category'
) }}
from {{ ref('int_domestic__inputs') }}
where default_share is not null
group by inventory, region, category

union all
{{ finding(
    'warning', 'split_unused', 'population has no group "[population_group]" in [region], so this split is not used. Check its spelling.',
    'row inventory region', 'group'
) }}
from (
    select inventory, region, population_group, min(input_file) as input_file, min(input_row) as input_row
    from ({{ series_of('domestic_pathways') }}) as shares
    anti join ({{ series_of('population') }}) as people using (inventory, region, population_group)
    where population_group <> ''
    group by inventory, region, population_group
) as strays
