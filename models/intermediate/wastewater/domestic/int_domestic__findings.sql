{{ finding(
    'warning', 'default_pathways',
    '[region] has no domestic_pathways, so IPCC Table 6.5 stands in for all years. Give a split of your own.',
    'inventory region category', cause='domestic_pathways'
) }}
from {{ ref('int_domestic__inputs') }}
where default_share is not null
group by inventory, region, category

union all
{{ finding(
    'warning', 'split_unused',
    'population has no group "[population_group]" in [region], so this split is not used. Check its spelling.',
    'row inventory region', 'group', cause='group [population_group]', stake=unknown_stake()
) }}
from (
    select inventory, region, population_group, min(input_file) as input_file, min(input_row) as input_row
    from ({{ series_of('domestic_pathways') }}) as shares
    anti join ({{ series_of('population') }}) as people using (inventory, region, population_group)
    where population_group <> ''
    group by inventory, region, population_group
) as strays

union all
{{ finding(
    'warning', 'measure_on_plants',
    'the loads of plants in [region] are as they were given, so the measure of [place] moves none of their people. Give
    the plants their new pathways in treatment_plants.',
    'inventory region', cause='the measure of [place]', stake=unknown_stake()
) }}
from {{ ref('int_domestic__moves') }}
where from_plants > 0
group by inventory, region, place

union all
{{ finding(
    'warning', 'rule_on_plants',
    'a rule changes the shares of [region] in [min(year)]-[max(year)], and leaves the loads of its plants as they are.
    Make sure that those have the people who move.',
    'inventory region', cause='a rule on domestic_pathways', stake=unknown_stake()
) }}
from ({{ series_of('domestic_pathways') }}) as shares
semi join (select * from {{ ref('int_scopes') }} where domestic_method = 'plants') as scopes using (inventory, region)
where unmoved_by in ('trend', 'growth', 'surrogate', 'driver', 'overlap', 'mean')
group by inventory, region

union all
{{ finding(
    'note', 'food_waste',
    'non_consumed_protein assumes that food waste reaches the sewer. For [country], IPCC 2019 Table 6.10b says of that:
    [printed]. Where it goes with solid waste, set the factor to 1.',
    'inventory region category gas', cause='non_consumed_protein', stake=share_of_scope('1 - 1 / non_consumed_protein')
) }}
from (
    select inventory, region, category, 'N2O' as gas, max(non_consumed_protein) as non_consumed_protein
    from {{ ref('int_domestic__inputs') }}
    where
        non_consumed_protein > 1 and not non_consumed_protein_is_own and protein is not null
        and base_edition <> 'ipcc2006'
    group by inventory, region, category
) as on_default
inner join (select inventory, region, country from {{ ref('int_scopes') }}) as scopes using (inventory, region)
inner join {{ ref('food_waste_to_sewer') }} using (country)
