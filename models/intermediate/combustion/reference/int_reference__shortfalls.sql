-- Fuels of which clearly more is burnt than was supplied or made.
{% set year = 'inventory, region, year' %}
with supply as (
    select
        {{ year }}, fuel,
        made_tj + case when is_primary then 0 else production_tj end as output_tj,
        apparent_consumption_tj + output_tj as available_tj,
        is_primary and apparent_consumption_tj > 0 as could_be_feed,
        unknown_flows is null as is_known
    from {{ ref('int_reference__emissions') }}
),

unnamed as (
    select * from supply where fuel = 'unspecified' and not is_known
),

burnt as (
    select {{ year }}, fuel, sum(fuel_tj) as burnt_tj
    from {{ ref('int_combustion__fuel') }}
    semi join supply using ({{ year }})
    where is_national and fuel_tj > 0 and not {{ is_memo_item() }}
    group by {{ year }}, fuel
),

sides as (
    select
        *,
        -- The two tables may divide biomass differently, and a group such as solid_fuels stands for several.
        ipcc_group = 'biomass' or bool_or(fuel <> factor_fuel or fuel = 'other_fuels') over by_group as is_grouped,
        -- Without the output of refineries and coke ovens, nothing is known of what they could have made.
        bool_or(output_tj > 0) over by_group or not coalesce(bool_or(could_be_feed) over by_group, false) as has_output,
        ipcc_group <> 'biomass' and bool_or(could_be_feed) over by_group as has_feed,
        sum(burnt_tj) over (partition by {{ year }}) as all_burnt_tj
    from supply
    full join burnt using ({{ year }}, fuel)
    inner join {{ ref('stg_fuels') }} as fuels using (fuel)
    -- A flow that is not known by its fuel could be of any.
    anti join unnamed using ({{ year }})
    window by_group as (partition by {{ year }}, ipcc_group)
),

-- A fuel is compared by itself where that is possible, and else within its group.
placed as (
    select *, fuel as single_fuel from sides where not is_grouped and (is_primary or has_output)
    union all
    select *, null from sides
    qualify bool_or(is_grouped or (burnt_tj > 0 and not is_primary and not has_output))
        over (partition by {{ year }}, ipcc_group)
),

compared as (
    select
        {{ year }}, ipcc_group, single_fuel,
        {{ listed('case when burnt_tj > 0 then fuel end') }} as fuels_burnt,
        sum(burnt_tj) as burnt_tj,
        -- Within a group, what is made comes from what is supplied.
        sum(case when single_fuel is null and has_feed then available_tj - output_tj else available_tj end)
            as supplied_tj,
        max(all_burnt_tj) as all_burnt_tj
    from placed
    group by {{ year }}, ipcc_group, single_fuel
    having bool_and(coalesce(is_known, true))
)

{{ finding(
    'warning', 'burnt_above_supply',
    '[region] burns [#burnt_tj] TJ of [fuels_burnt] in [year], and only [#greatest(coalesce(supplied_tj, 0), 0)] TJ were
    supplied or made. Check the units, that no feedstock or output is in fuel_use, and that fuel_supply is complete.',
    'inventory region year fuel', cause="[coalesce(fuel, ipcc_group || ' fuels')]",
    stake=share_of_scope('case when fuel is not null then 1 - greatest(coalesce(supplied_tj, 0), 0) / burnt_tj end')
) }}
from (select *, single_fuel as fuel from compared) as shortfalls
where
    -- Biomass is in no total, so its supply may be left out.
    (supplied_tj is not null or ipcc_group <> 'biomass')
    and burnt_tj - coalesce(supplied_tj, 0) > {{ threshold('negligible_fuel') }} * all_burnt_tj
    and burnt_tj > coalesce(supplied_tj, 0) * case
        when fuel is null then {{ threshold('group_burnt_above_supply') }}
        else {{ threshold('burnt_above_supply') }}
    end
