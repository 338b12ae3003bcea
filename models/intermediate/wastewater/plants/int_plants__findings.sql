-- What the plants leave out.
with counts as (
    select
        inventory,
        region,
        year,
        min(input_file) as input_file,
        sum(bod_t / t_bod_per_pe) as pe,
        sum(case when bod_t is null and {{ is_gap('stated_key') }} then plants end) as without_load,
        sum(case when pathway = 'unspecified' then plants end) as without_pathway,
        sum(case when pathway = 'unspecified' then bod_t / t_bod_per_pe end) as pe_without_pathway
    from {{ ref('int_plants__inputs') }}
    group by inventory, region, year
),

absent as (
    select
        inventory, region, year, change,
        concat_ws('-', first_missing_year, nullif(last_missing_year, first_missing_year)) as missing_years,
        min(input_file) as input_file,
        count(*) as plants,
        coalesce(sum(bod_t), 0) / {{ t_bod_per_pe() }} as pe,
        {{ listed('case when position <= 10 then plant end') }} as largest
    from (
        select
            *,
            row_number() over (partition by inventory, region, year, change order by bod_t desc nulls last, plant)
                as position
        from {{ ref('int_plants__absent') }}
    ) as ranked
    group by inventory, region, year, change, first_missing_year, last_missing_year
)

{{ finding(
    'warning', 'plants_without_load',
    '[without_load] plants of [region] have no load for [year], and are NE.',
    'inventory region year input_file', cause='plants without a load', stake=unknown_stake()
) }}
from counts
where without_load > 0

union all
{{ finding(
    'warning', 'plants_without_pathway',
    '[without_pathway] plants of [region], with [#coalesce(pe_without_pathway, 0)] p.e., have no treatment flags, and
    are NE.',
    'inventory region year input_file',
    cause='plants without treatment flags',
    stake=share_of_scope('pe_without_pathway / nullif(pe - pe_without_pathway, 0)')
) }}
from counts
where without_pathway > 0

union all
{{ finding(
    'warning', 'uncollected_missing',
    'septic tanks, latrines, open sewers and all else that reaches no plant in [region] are missing in [year]. Give
    population and domestic_pathways to add them.',
    'inventory region year', cause='people without a plant', stake=unknown_stake()
) }}
from counts
anti join (select inventory, region, year from {{ ref('int_domestic__shares') }} where share is not null) as shares
    using (inventory, region, year)

union all
{{ finding(
    'note', 'repeated_plant',
    'plant [plant] is listed [times_listed] times, and counts once.',
    'row region year', cause='plant [plant]', stake=unknown_stake()
) }}
from {{ ref('stg_waterbase') }}
where times_listed > 1

union all
{{ finding(
    'warning', 'above_capacity',
    'plant [plant] ([name]) has a load of [#load_pe] p.e. and a capacity of [#capacity_pe]. Check its load.',
    'row region year', cause='plant [plant]', stake=share_of_scope('(load_pe - capacity_pe) / all_pe')
) }}
from (select *, sum(load_pe) over (partition by region, year) as all_pe from {{ ref('stg_waterbase') }}) as plants
where {{ exceeds('load_pe', threshold('above_capacity') ~ ' * nullif(capacity_pe, 0)') }}

union all
{{ finding(
    'note', 'plants_unused',
    '[region] takes method [domestic_method], so its plants are not used. To use them, set domestic_method to plants.',
    'inventory region', cause='method [domestic_method]', stake=unknown_stake()
) }}
from {{ ref('int_scopes') }}
where contains(table_names, 'treatment_plants') and domestic_method <> 'plants'

union all
{{ finding(
    'warning', 'plant_missing',
    'the plants of [region] that [change] in [year] ([plants], with [#pe] p.e.) are NE in [missing_years]. The largest:
    [largest]. Give those years, a series rule, or NO where a plant is not in use.',
    'inventory region input_file', cause='plants that [change]', stake=share_of_scope('pe / nullif(all_pe, 0)')
) }}
from absent
left join (select inventory, region, max_by(pe, year) as all_pe from counts group by all) as latest
    using (inventory, region)
