-- Where the two approaches disagree, and what the reference approach lacks.
{% set year = 'inventory, region, year' %}
with fuel_groups as (
    select
        *,
        -- Where a part is reported without its fuel, our own estimates show where the difference lies.
        reference_co2_t - case when is_allocated then sectoral_co2_t else coalesce(calculated_co2_t, 0) end as excess_t
    from {{ ref('int_reference__comparison') }}
),

totals as (
    select
        {{ year }},
        sum(reference_co2_t) as reference_t,
        sum(sectoral_co2_t) as sectoral_t,
        sum(case when fuel_group = 'unallocated' and not is_allocated then sectoral_co2_t end) as unallocated_t,
        count(calculated_co2_t) > 0 as has_estimates
    from fuel_groups
    group by {{ year }}
),

compared as (
    select
        totals.*,
        round(100 * (reference_t - sectoral_t) / nullif(sectoral_t, 0), 1) as difference_pct,
        case
            when has_estimates
                then ' The group that differs most is ' || replace(fuel_group, '_', ' ') || ' fuels, by '
                || {{ short_number('abs(excess_t) / 1000') }} || ' kt.'
        end as largest,
        ' ' || {{ short_number('unallocated_t / 1000') }} || ' kt of the sectoral figure have no fuel.' as caveat
    from totals
    inner join fuel_groups using ({{ year }})
    where
        fuel_group <> 'unallocated'
        and {{ exceeds('abs(reference_t - sectoral_t)', threshold('approach_difference') ~ ' * sectoral_t') }}
    qualify row_number() over (partition by {{ year }} order by abs(excess_t) desc nulls last, fuel_group) = 1
),

bunkers as (
    select {{ year }}, sum(flow_tj) as supply_tj, max(burnt_tj) as burnt_tj
    from {{ ref('int_reference__flows') }}
    left join (
        select {{ year }}, sum(fuel_tj) as burnt_tj
        from {{ ref('int_combustion__fuel') }}
        where is_national and {{ is_memo_item() }}
        group by {{ year }}
    ) as memo_items using ({{ year }})
    where flow = 'bunkers'
    group by {{ year }}
)

{{ finding(
    'warning', 'approach_difference',
    'the reference approach gives [#reference_t / 1000] kt of CO2 for [region] in [year], and the sectoral approach
    [#sectoral_t / 1000] kt: a difference of [#difference_pct] %.[largest][caveat] Check that each fuel is burnt once,
    and that nothing is missing from fuel_use or fuel_supply.',
    'inventory region year', cause='the two approaches', stake=tonnes_at_stake('reference_t - sectoral_t')
) }}
from compared

union all
{{ finding(
    'warning', 'supply_incomplete',
    'the reference approach for [region] in [year] lacks [lacking] of [named], and is incomplete. Give [remedy].',
    'inventory region year fuel', cause='[remedy]', stake=unknown_stake()
) }}
from (
    select
        *,
        coalesce(unknown_flows, 'the carbon') as lacking,
        replace(fuel, 'unspecified', 'some fuels') as named,
        case
            when unknown_flows is null then 'its reference_carbon_content in factors'
            when missing is not null then 'its ' || missing || ' in factors'
            else 'the figures, or NO'
        end as remedy
    from {{ ref('int_reference__emissions') }}
    where unknown_flows is not null or co2_t is null
) as incomplete

union all
{{ finding(
    "case when burnt_tj is null then 'note' else 'warning' end", 'bunkers_differ',
    '[region] has [#supply_tj] TJ of bunkers in fuel_supply in [year], and [#coalesce(burnt_tj, 0)] TJ in fuel_use,
    which gives the memo items. Give the same fuel to international_aviation and international_navigation.',
    'inventory region year', cause='bunkers', stake=unknown_stake()
) }}
from bunkers
where {{ apart('supply_tj', 'coalesce(burnt_tj, 0)', threshold('burnt_above_supply')) }}

union all
{{ finding(
    'warning', 'factor_outside_range',
    'excluded_fraction is [#value], so more carbon is excluded than non-energy use has. For a percentage, give the unit
    %.',
    'row region', 'value', cause='excluded_fraction', stake=unknown_stake()
) }}
from {{ ref('int_observations') }}
where input_table = 'factors' and parameter = 'excluded_fraction' and value > 1
