-- Findings on splits, sludge and recovery.
with pathways as (
    select
        inventory,
        region,
        year,
        category,
        source,
        industry,
        pathway,
        bool_or(is_aerobic and category = '5D1' and mcf > 0 and tow_kg > 0 and method <> 'uk_companies') as needs_sludge,
        sum(tow_kg) as tow_kg
    from {{ ref('int_wastewater__flows') }}
    where has_tow
    group by inventory, region, year, category, source, industry, pathway
),

removed as (
    select inventory, region, year, category, source, pathway, sum(removed_value) as sludge_kg
    from {{ ref('int_wastewater__sludge') }}
    where not is_nitrogen
    group by all
),

sludge as (
    {{ series_of('sludge') }}
),

recovery as (
    {{ series_of('methane_recovery') }}
),

balances as (
    select
        inventory,
        region,
        year,
        category,
        gas,
        source,
        pathway,
        -sum(case when term_name = 'methane_recovery' then emissions_t end) as recovered_t,
        sum(case when term_name <> 'methane_recovery' then emissions_t end) as generated_t
    from {{ ref('int_wastewater__terms') }}
    semi join recovery using (inventory, region, year)
    where gas = 'CH4' and stage = 'treatment'
    group by inventory, region, year, category, gas, source, pathway
),

routes as (
    select
        inventory,
        region,
        year,
        min(input_file) as input_file,
        min(case when route = '' then input_row end) as input_row,
        sum(case when route = '' then value end) as unrouted_t,
        sum(case when route <> '' then value end) as routed_t
    from sludge
    where origin = 'input'
    group by inventory, region, year, industry, basis
)

{{ finding(
    'warning', 'default_pathways',
    '[region] has no domestic_pathways, so IPCC Table 6.5 stands in for all years. Give a split of your own.', 'inventory region category'
) }}
from {{ ref('int_domestic__flows') }}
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

union all
{{ finding(
    'warning', 'no_sludge', '[region] has aerobic plants and no sludge data, so S is 0 and CH4 is overstated. Give sludge.',
    'inventory region category'
) }}
from pathways
anti join (select * from sludge where industry = '' and not {{ is_gap('notation_key') }}) as known using (inventory, region, year)
where needs_sludge
group by inventory, region, category

union all
{{ finding(
    'warning', 'sludge_above_tow',
    'sludge takes [#sludge_kg] kg of organics from [pathway] of [region] in [year], above its TOW of [#tow_kg] kg. Check its unit.',
    'inventory region year category source'
) }}
from pathways
inner join removed using (inventory, region, year, category, source, pathway)
where {{ exceeds('sludge_kg', 'tow_kg') }}

union all
{{ finding(
    'warning', 'sludge_unused', 'no pathway with a load matches this sludge in [year], so it is not deducted. Check its pathway and industry.',
    'row inventory region year'
) }}
from sludge
semi join (select * from {{ ref('int_wastewater__flows') }} where method <> 'uk_companies') as flows
    on {{ same('sludge', 'flows') }} and (sludge.industry = '') = (flows.category = '5D1')
anti join {{ ref('int_wastewater__sludge') }} as used on sludge.quantity_id = used.sludge_id
where value > 0

union all
{{ finding(
    'warning', 'sludge_routes',
    'in [year], [#unrouted_t] t of sludge have no route and [#routed_t] t have one. Both are deducted: if the first is the
    total removed, keep only what the routes leave over.', 'row inventory region year'
) }}
from routes
where unrouted_t > 0 and routed_t > 0

union all
{{ finding(
    'warning', 'recovery_unused', 'there is no load on [pathway] in [year] to recover CH4 from, so this row is not deducted.',
    'row inventory region year'
) }}
from recovery
anti join pathways using (inventory, region, year, industry, pathway)
where value > 0

union all
{{ finding(
    'warning', 'high_recovery', '[#recovered_t] t of CH4 are recovered from [pathway] of [region] in [year], of [#generated_t] t generated.',
    'inventory region year category gas source'
) }}
from balances
where {{ exceeds('recovered_t', threshold('high_recovery') ~ ' * generated_t') }}
