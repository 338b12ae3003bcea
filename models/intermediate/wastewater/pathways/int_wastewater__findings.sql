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
        bool_or(is_aerobic and category = '5D1' and mcf > 0 and tow_kg > 0 and method <> 'uk_companies')
            as needs_sludge,
        sum(tow_kg) as tow_kg
    from {{ ref('int_wastewater__loads') }}
    where has_tow
    group by inventory, region, year, category, source, industry, pathway
),

removed as (
    select inventory, region, year, category, source, pathway, sum(removed_kg) as sludge_kg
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

recovery_years as (
    select
        recovery.*,
        {{ each_year('scopes.first_year', 'coalesce(recovery.key_year, scopes.last_year)') }} as year
    from (
        select
            inventory, region, series_id, series_key, 'CH4' as gas,
            case when industry = '' then '5D1' else '5D2' end as category,
            case when industry = '' then pathway else nullif(industry, 'overall') end as source,
            max_by(value, case when value > 0 then year end) as latest_t,
            -- A key in the last year holds.
            case when not {{ is_gap("max_by(coalesce(notation_key, 'NE'), year)") }} then max(year) end as key_year,
            min(input_file) as input_file
        from {{ ref('int_series') }}
        where input_table = 'methane_recovery'
        group by all
    ) as recovery
    inner join {{ ref('int_scopes') }} as scopes on {{ same('recovery', 'scopes', 'inventory region') }}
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

-- Recovery from a source whose load is a key such as NO. One that is NE or C has a finding of its own.
without_load as (
    select methane_recovery_id as quantity_id, category as its_category, notation_key as load_key
    from (
        {% for model in ['int_wastewater__recovery', 'int_loads__recovery'] %}
            {{ 'union all' if not loop.first }}
            select inventory, region, year, category, source, methane_recovery_id from {{ ref(model) }}
        {% endfor %}
    ) as drawn
    inner join {{ ref('int_emissions_by_source') }} as sources using (inventory, region, year, category, source)
    where gas = 'CH4' and stage = 'treatment' and emissions_t is null and is_complete
),

-- Sludge could take away, at most, the CH4 of treatment on the aerobic pathways.
without_sludge as (
    select inventory, region, year, category, 'CH4' as gas, sum(treatment.emissions_t) as ch4_t
    from pathways
    anti join (select * from sludge where industry = '' and not {{ is_gap('notation_key') }}) as known
        using (inventory, region, year)
    left join (
        select * from {{ ref('int_emissions_by_source') }} where gas = 'CH4' and stage = 'treatment'
    ) as treatment using (inventory, region, year, category, source)
    where needs_sludge
    group by inventory, region, year, category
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
    'warning', 'no_sludge',
    '[region] has aerobic plants and no sludge data, so S is 0 and CH4 is overstated. Give sludge.',
    'inventory region category gas', cause='sludge', stake=tonnes_at_stake('max_by(ch4_t, year)')
) }}
from without_sludge
group by inventory, region, category, gas

union all
{{ finding(
    'warning', 'sludge_above_tow',
    'sludge takes [#sludge_kg] kg of organics from [pathway] of [region] in [year], above its TOW of [#tow_kg] kg. Check
    its unit.',
    'inventory region year category source', cause='sludge above TOW', stake=unknown_stake()
) }}
from pathways
inner join removed using (inventory, region, year, category, source, pathway)
where {{ exceeds('sludge_kg', 'tow_kg') }}

union all
{{ finding(
    'warning', 'sludge_unused',
    'no pathway with a load matches this sludge in [year], so it is not deducted. Check its pathway and industry.',
    'row inventory region year', cause='no matching pathway', stake=unknown_stake(), left_out='1'
) }}
from sludge
semi join (select * from {{ ref('int_wastewater__inputs') }} where method <> 'uk_companies') as flows
    on {{ same('sludge', 'flows') }} and (sludge.industry = '') = (flows.category = '5D1')
anti join {{ ref('int_wastewater__sludge') }} as used on sludge.quantity_id = used.sludge_id
where value > 0

union all
{{ finding(
    'warning', 'sludge_routes',
    'in [year], [#unrouted_t] t of sludge have no route and [#routed_t] t have one. Both are deducted: if the first is
    the total removed, keep only what the routes leave over.',
    'row inventory region year', cause='sludge with and without a route'
) }}
from routes
where unrouted_t > 0 and routed_t > 0

union all
{{ finding(
    'warning', 'recovery_unused',
    'there is no load on [on_pathway] in [year] to recover CH4 from, so this row is not deducted. Name a pathway that
    has one.',
    'row inventory region year gas', cause='no load on [on_pathway]', stake=tonnes_at_stake('value'), left_out='1'
) }}
from (
    select * {{ without() }} (gas), 'CH4' as gas, coalesce(nullif(pathway, ''), 'a blank pathway') as on_pathway
    from recovery
) as recovered
anti join pathways using (inventory, region, year, industry, pathway)
anti join (select methane_recovery_id as quantity_id from {{ ref('int_loads__recovery') }}) as national
    using (quantity_id)
where value > 0

union all
{{ finding(
    'warning', 'recovery_unused',
    'the CH4 that this is recovered from is [load_key] in [year], so it is not deducted from [its_category]. Give the
    load, or NO here.',
    'row inventory region year gas', cause='no load in [its_category]', stake=tonnes_at_stake('value'), left_out='1'
) }}
from (select * {{ without() }} (gas), 'CH4' as gas from recovery) as recovered
inner join without_load using (quantity_id)
where value > 0

union all
{{ finding(
    'warning', 'high_recovery',
    '[#recovered_t] t of CH4 are recovered from [pathway] of [region] in [year], of [#generated_t] t generated.',
    'inventory region year category gas source', cause='recovery near generation', stake=tonnes_at_stake('recovered_t')
) }}
from balances
where {{ exceeds('recovered_t', threshold('high_recovery') ~ ' * generated_t') }}

union all
{{ finding(
    'warning', 'recovery_missing',
    '[@series_key] has no row for [year], so none is deducted. Give a value, or NO.',
    'inventory region year input_file category gas source', cause='[@series_key]', stake=tonnes_at_stake('latest_t')
) }}
from recovery_years
semi join (select * from {{ ref('int_emissions') }} where emissions_t is not null) as estimated
    using (inventory, region, year, category, gas)
anti join {{ ref('int_series') }} as series using (series_id, year)
