-- The mass balance of waste and of sludge, and the defaults that a region rests on.
{% set span = "concat_ws('-', min(year), nullif(max(year), min(year)))" %}
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

flows as (
    select * from {{ ref('int_solid_waste__flows') }}
),

listed as (
    select * from ({{ series_of('waste') }}) as given inner join {{ ref('waste_kinds') }} using (waste)
),

balances as (
    select inventory, region, year, people * amount as generated_t, routed_t
    from {{ ref('int_solid_waste__generated') }}
    inner join (
        select inventory, region, year, sum(value) as routed_t from listed where kind = 'municipal' group by all
    ) as amounts using (inventory, region, year)
    where amount_origin = 'input'
),

sludge as (
    select * from {{ ref('int_solid_waste__sludge') }} where value > 0
),

sludge_twice as (
    select
        inventory, region, year, route,
        sum(sludge.value) as removed_t, max(listed_t) as listed_t, bool_or(is_wet) as is_wet,
        bool_or(has_no_route) as has_no_route
    from sludge
    left join (
        select inventory, region, year, route, sum(value) as listed_t, bool_or(waste_basis = 'wet') as is_wet
        from listed
        where waste = 'sludge'
        group by all
    ) as amounts using (inventory, region, year, route)
    where sludge.basis = 'dry' and sludge.is_replaced and (sludge.filled_by = 'given' or sludge.has_no_route)
    group by inventory, region, year, route
),

-- Each figure of recovery, with the years up to its next
recovery as (
    select
        inventory, region, route, series_key, input_file, value, notation_key, year as given_year, 'CH4' as gas,
        year = min(year) over (partition by series_id) as is_first,
        greatest(year + 1, stated_first_year) as first_lacking,
        coalesce(lead(year) over (partition by series_id order by year) - 1, last_year) as last_lacking
    from ({{ series_of('landfill_gas') }}) as given
    inner join regions using (inventory, region)
    anti join {{ ref('int_landfills__explained') }} as without_climate using (inventory, region)
),

defaulted as (
    select inventory, region, route <> 'landfill' as is_burnt, min(waste_share_reference) as reference
    from flows
    where waste_share_reference like 'IPCC%' and category is not null
    group by all
)

{{ finding(
    'warning', 'waste_balance',
    '[region] generates [#max_by(generated_t, year)] t of municipal waste in [max(year)], and its routes take
    [#max_by(routed_t, year)] t. They differ in [' ~ span ~ ']. Give the rest a route, such as recycling or other.',
    'inventory region',
    cause='routes that differ from generation',
    stake=share_of_scope('max_by((generated_t - routed_t) / nullif(routed_t, 0), year)')
) }}
from balances
where abs(generated_t - routed_t) > {{ threshold('mass_balance') }} * generated_t
group by inventory, region

union all
{{ finding(
    'warning', 'waste_unused',
    '[region] takes the method [method], so these rows of municipal waste are not used. Set waste_method to amounts to
    use them.',
    'inventory region input_file', cause='municipal waste under method [method]', stake=unknown_stake()
) }}
from listed
inner join regions using (inventory, region)
where kind = 'municipal' and method <> 'amounts'
group by inventory, region, method, input_file

union all
{{ finding(
    'warning', 'waste_unused',
    '[region] takes the method amounts, so waste_routes is not used. Set waste_method to generation to use it.',
    'inventory region', cause='waste_routes under method amounts', stake=unknown_stake()
) }}
from regions
where method = 'amounts' and contains(table_names, 'waste_routes')

union all
{{ finding(
    'warning', 'tables_missing',
    'waste_generation of [region] is for each person, and there is no population. Add it.',
    'inventory region', cause='population', stake=unknown_stake()
) }}
from regions
anti join {{ ref('int_solid_waste__generated') }} as generated using (inventory, region)
where method <> 'amounts' and contains(table_names, 'waste_generation')

union all
{{ finding(
    'warning', 'tables_missing',
    'the IPCC has no default waste for [region]. Give it a country in regions, or waste_generation and waste_routes.',
    'inventory region', cause='default waste', stake=unknown_stake()
) }}
from regions
where method = 'defaults' and landfilled is null and not contains(table_names, 'waste_routes')

union all
{{ finding(
    'warning', 'sludge_balance',
    'sludge has [#max_by(removed_t, year)] t for [route] in [max(year)], and waste lists
    [#coalesce(max_by(listed_t, year), 0)] t. Only that of waste counts. They differ in [' ~ span ~ '].',
    'inventory region', cause='sludge for [route]', stake=unknown_stake()
) }}
from sludge_twice
where
    not has_no_route
    and (listed_t is null or not is_wet and abs(removed_t - listed_t) > {{ threshold('mass_balance') }} * removed_t)
group by inventory, region, route

union all
{{ finding(
    'warning', 'overlap',
    'sludge has [#max_by(removed_t, year)] t for [route] in [max(year)], and waste lists sludge on other routes only.
    They may be the same tonnes, so these are NE in [' ~ span ~ ']. List them in waste too, or give NO there.',
    'inventory region', cause='sludge for [route] that waste does not list', stake=unknown_stake()
) }}
from sludge_twice
where has_no_route
group by inventory, region, route

union all
{{ finding(
    'warning', 'sludge_balance',
    'this sludge goes to [route] as [basis], which is no mass of waste, so it is not counted there. List it in waste.',
    'inventory region input_file', cause='sludge for [route] as [basis]', stake=unknown_stake()
) }}
from sludge
where basis <> 'dry' and not is_replaced
group by inventory, region, input_file, route, basis

union all
{{ finding(
    'warning', 'waste_defaults',
    'the waste of [region] rests on defaults for every year, some of which are implausible as printed: [#t_per_person] t
    a person ([rate_reference]), [#100 * landfilled] % of it to landfills ([routes_reference]).[overstated] Give
    waste_generation and waste_routes.',
    'inventory region', cause='default amounts'
) }}
from (
    select
        regions.*,
        ' The rate is for the urban population and is applied to everyone in ' || years
        || ', which overstates: give population by the groups urban and rural.' as overstated
    from regions
    inner join (
        select
            inventory, region,
            min(case when is_overstated then year end)
            || coalesce('-' || nullif(max(case when is_overstated then year end), min(year)), '') as years
        from {{ ref('int_solid_waste__generated') }}
        group by inventory, region
    ) as generated using (inventory, region)
    where method = 'defaults' and landfilled is not null
) as resting

union all
{{ finding(
    'note', 'waste_defaults',
    'the composition of municipal waste in [region] is that of [reference]. Give waste_composition.',
    'inventory region', cause='the composition of [reference]'
) }}
from defaulted

union all
{{ finding(
    'warning', 'waste_defaults',
    'the default composition for [region] has no figure for plastic, so burning takes that of [reference].',
    'inventory region gas', cause='no default for plastic'
) }}
from (select *, 'CO2' as gas from defaulted) as burnt
semi join (select * from {{ ref('int_solid_waste__composition') }} where lacks_plastic) as lacking
    using (inventory, region)
where is_burnt

union all
{{ finding(
    'warning', 'basis_changes',
    '[waste] on the route [route] is given as [given_basis] mass in [year], and [#value] t of [waste_basis] mass are
    filled in beside it, so it may count twice. Give [year] a row of [waste_basis] mass too: its figure, or NO.',
    'inventory region year', cause='[waste] on the route [route]', stake=unknown_stake()
) }}
from (select * from listed where filled_by <> 'given' and value > 0) as filled
inner join (
    select inventory, region, year, route, site, waste, waste_basis as given_basis
    from listed
    where filled_by = 'given' and value > 0
) as given using (inventory, region, year, route, site, waste)

union all
select * from {{ ref('int_solid_waste__recovery_findings') }}

union all
{{ finding(
    'warning', 'recovery_missing',
    '[@series_key] has no row for [year], so none is deducted. Give a value, a series rule, or NO.',
    'inventory region year input_file gas', cause='[@series_key]', stake=tonnes_at_stake('value')
) }}
from (select *, {{ each_year('first_lacking', 'last_lacking') }} as year from recovery) as lacking
-- One use or site may take over from another.
anti join (select inventory, region, route, given_year - 1 as given_year from recovery where is_first) as successors
    using (inventory, region, route, given_year)
where value > 0 or {{ is_gap('notation_key') }}

union all
select * from {{ ref('int_solid_waste__factor_findings') }}

union all
{{ finding(
    'warning', 'measure_unused',
    'no recovery under these keys comes after [first_year], so this measure changes nothing. Give landfill_gas for those
    years, or a series rule.',
    'row inventory', cause='no recovery to change', stake=unknown_stake()
) }}
from {{ ref('stg_measures') }} as measures
anti join {{ ref('int_solid_waste__recovered') }} as recovered
    on
        measures.inventory = recovered.inventory and recovered.year > measures.first_year
        and {{ reaches('measures', 'recovered', ['region', 'route', 'site']) }}
where input_table = 'landfill_gas'
