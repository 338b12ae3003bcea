-- Categories of which our inputs give only a piece, so that a reported figure is the better estimate of all of it.
with flows as (
    select
        inventory, region, year, method, route, mass_t,
        coalesce(category, case when route = 'energy_recovery' then '5C1' end) as category,
        case
            when amount_table = 'sludge' then 'the sludge from wastewater'
            when moved_from is not null then 'the waste that a measure moves'
            when route = 'energy_recovery' then 'the waste that is burnt for energy'
            when amount_table = 'waste_generation' and coalesce(mass_t, 0) = 0 then 'a share of municipal waste'
        end as piece,
        amount_table <> 'sludge' and moved_from is null and not {{ is_gap('notation_key') }} as is_known
    from {{ ref('int_solid_waste__flows') }}
),

-- A landfill emits from the deposits of all earlier years. A year in which it is known to have had none counts.
deposits as (
    select
        inventory, region, category,
        min(piece) as piece,
        count(piece) = count(*) as is_all_pieces,
        min(case when is_known then year end) as first_year,
        max(case when piece is null then year end) as last_year
    from flows
    where route = 'landfill'
    group by inventory, region, category
),

shortest as (
    select threshold as least_years from {{ ref('check_limits') }} where check_name = 'landfill_least_history'
)

select inventory, region, year, category, method, min(piece) as piece
from flows
where route <> 'landfill' and category is not null
group by inventory, region, year, category, method
-- Flows of nothing, beside a piece, do not make it the whole.
having count(piece) = count(*) or (count(piece) > 0 and not bool_or(piece is null and coalesce(mass_t, 1) > 0))

union all

select distinct
    inventory, region, year, category, method,
    case when is_all_pieces then piece else 'a few years of deposits' end
from {{ ref('int_landfills__sites') }}
inner join deposits using (inventory, region, category)
cross join shortest
where is_all_pieces or least(year, last_year) - first_year + 1 < least_years
