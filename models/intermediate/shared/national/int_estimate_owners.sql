-- Whether each of our estimates counts in the national total, and why. docs/ownership.md has the rules in this order.
{% set in_block = 'inventory, region, year, gas, block' %}
{% set columns = 'inventory, region, year, gas, pool, scheme, code, tree_code, amount_t, notation_key, is_partial' %}
with blocks as (
    select
        {{ in_block }},
        max(block_code <> tree_code and block_except is not null) as is_span,
        bool_and(is_complete) as is_block_complete,
        count(emissions_t) > 0 as has_estimate,
        coalesce(bool_and(is_rough), false) and not bool_or(is_whole) as is_block_rough,
        bool_and(is_default_pollutant) as is_block_default,
        count(piece) = count(*) as is_piece,
        bool_and(is_unsorted) as is_block_unsorted,
        -- Transport and machinery leave a reported figure alone, unless they are in a wider block.
        bool_and(defers and block_code = tree_code) as is_deferring
    from {{ ref('int_estimates') }}
    group by {{ in_block }}
),

reported as (
    select {{ columns }}, false as is_line from {{ ref('int_reported') }} where counts
    union all
    select {{ columns }}, true from {{ ref('int_reported_lines') }} where is_remainder or is_held
),

relatives as (
    select
        reported.*,
        codes.block,
        codes.relation,
        codes.relation in ('same', 'within') as is_inside,
        -- C and IE say that the amount is in another row. NE, NO and NA say that no row has it.
        reported.amount_t is null and (reported.notation_key = 'C' or reported.notation_key like '%IE%') as is_elsewhere
    from reported
    inner join {{ ref('int_reported_codes') }} as codes
        on {{ same('reported', 'codes', 'scheme code') }} and (reported.pool <> 'CO2e') = codes.is_pollutant
),

neighbours as (
    select
        {{ in_block }},
        bool_or(is_inside) as has_row,
        bool_or(is_inside and amount_t is not null) as has_figure,
        bool_or(is_inside and is_partial) as is_partial,
        bool_or(relation = 'same' and not is_elsewhere) as has_own_row,
        bool_or(relation = 'same' and amount_t is null and notation_key like '%IE%') as is_included_elsewhere,
        bool_or(relation = 'same' and amount_t is null and notation_key like '%NO%') as is_not_occurring,
        bool_or(relation in ('within', 'beside')) as is_broken_down,
        bool_or(relation = 'above' and is_line and amount_t is not null) as has_remainder_above,
        max(case when relation = 'same' and amount_t is not null then tree_code end) as figure_code,
        max(case when relation = 'above' and amount_t is not null then tree_code end) as above_code,
        max(case when relation = 'above' and amount_t is null and not is_elsewhere then tree_code end) as empty_code
    from relatives
    group by {{ in_block }}
),

-- The reported parent that holds the block's emission, without saying how much it is
held as (
    select
        *,
        case
            -- 1.A.2.g alone may be mobile machinery too.
            when is_span and not is_broken_down and figure_code is not null then figure_code
            when has_own_row or empty_code > above_code then null
            when has_figure and not has_remainder_above then null
            else above_code
        end as parent_code
    from blocks
    left join neighbours using ({{ in_block }})
),

judged_alone as (
    select
        {{ in_block }},
        parent_code,
        -- Unsorted activity that is reported as NO has been sorted into its neighbours.
        coalesce(is_included_elsewhere or (is_block_unsorted and is_not_occurring and not is_piece), false)
            as is_included_elsewhere,
        coalesce(has_remainder_above, false) as has_remainder_above,
        is_piece,
        case
            when parent_code is null and not coalesce(has_row, false) then 'only_calculated'
            when is_partial then 'partial'
            when is_deferring and coalesce(parent_code, '1.A.3') = '1.A.3' then 'transport'
            when parent_code is not null then 'parent'
            when not is_block_complete and (has_figure or not has_estimate) then 'incomplete'
            when is_block_rough then 'default_factors'
            when is_block_default then 'rough'
            when is_piece then 'piece'
            else 'replaces'
        end as block_reason
    from held
),

replacing as (
    select {{ in_block }} from judged_alone where block_reason = 'replaces'
),

-- A reported parent that another block of ours replaces is gone, and so holds nothing: incineration beside cremation.
judged as (
    select
        judged_alone.* {{ without() }} (parent_code, block_reason),
        case when others.block is null then judged_alone.parent_code end as parent_code,
        case when others.block is null then judged_alone.block_reason else 'only_calculated' end as block_reason
    from judged_alone
    left join replacing as others
        on
            {{ same('judged_alone', 'others', 'inventory region year gas') }}
            and others.block = judged_alone.parent_code || ' but ' || judged_alone.block
),

-- Landfills go on emitting after every other input ends. Leave those years out of the national total.
inventory_years as (
    select inventory, region, year from {{ ref('int_estimates') }}
    where not lags and (emissions_t <> 0 or not is_complete)
    union
    select inventory, region, year from {{ ref('int_reported') }} where counts
),

first_years as (
    select inventory, region, min(year) as first_year from inventory_years group by inventory, region
),

-- Once other estimates have begun, their zeros and keys are results too, as where a measure ends open burning.
zero_years as (
    select distinct inventory, region, year
    from {{ ref('int_estimates') }}
    inner join first_years using (inventory, region)
    where not lags and year > first_year
),

with_other_inputs as (
    select inventory, region
    from first_years as firsts
    anti join {{ ref('int_planned_starts') }} as planned
        on {{ same('firsts', 'planned', 'inventory region') }} and first_year between earliest and latest
),

late_years as (
    select inventory, region, year, true as is_late
    from (select distinct inventory, region, year from {{ ref('int_estimates') }} where lags) as years
    anti join inventory_years using (inventory, region, year)
    anti join zero_years using (inventory, region, year)
    semi join with_other_inputs using (inventory, region)
)

select
    *,
    case when block_reason in ('only_calculated', 'replaces') then 'calculated' else 'reported' end as block_owner,
    case when not is_memo and is_late is null then coalesce(stated_owner, block_owner) end as taken_from,
    case when stated_owner is null then block_reason else 'stated' end as reason,
    coalesce(taken_from = 'calculated', false) and emissions_t is not null as is_counted
from {{ ref('int_estimates') }}
inner join judged using ({{ in_block }})
left join late_years using (inventory, region, year)
