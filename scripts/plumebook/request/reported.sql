-- The rows of each reported figure that the new year lacks: those that count in the national total, and memo items.
with given as (
    select
        hash(reported.inventory, reported.region, reported.code, reported.gas, reported.name, reported.is_land_use)
            as series_id,
        reported.* exclude (inventory, name, scheme),
        reported.inventory as of_inventory,
        staged.inventory,
        nullif(staged.category, '') as category,
        nullif(staged.name, '') as name,
        nullif(staged.scheme, 'crt') as scheme,
        staged.given_value as value,
        staged.given_unit as unit,
        staged.given_low as low,
        staged.given_high as high,
        staged.stated_gwp as gwp,
        staged.land_use,
        staged.activity_uncertainty,
        staged.factor_uncertainty,
        coalesce(staged.reference = getvariable('owed'), false) as is_blank
    from main_intermediate.int_reported as reported
    inner join main_staging.stg_reported_emissions as staged
        on
            reported.input_file = staged.input_file and reported.input_row = staged.input_row
            and reported.year = staged.year and reported.gas = staged.gas and reported.code = staged.category
            and reported.name = staged.name
    where reported.year <= getvariable('new_year')
),

-- The last row of each series, and whether it is a line of the total
latest as (
    select
        given.*,
        lines.taken_from = 'reported' as is_counted,
        lines.is_remainder and given.amount_t <> lines.amount_t as is_parent
    from (
        select
            *,
            bool_or(value <> 0) over (partition by series_id) as has_occurred,
            max(year) filter (counts) over (partition by of_inventory, region, pool) as pool_last_year
        from given
        where year < getvariable('new_year')
        qualify year = max(year) over (partition by series_id)
    ) as given
    left join main_intermediate.int_reported_owners as lines
        on
            given.of_inventory = lines.inventory and given.input_file = lines.input_file
            and given.input_row = lines.input_row and given.year = lines.year and given.gas = lines.gas
            and given.code = lines.code
),

open_gaps as (
    select inventory as of_inventory, region, year, gas, code as tree_code, kind
    from main.fct_gaps
    where not is_declared
),

live as (
    select * from latest
    where
        is_counted
        and case
            when amount_t is null then notation_key like '%NE%' and (of_inventory, region, year, gas, tree_code) in (
                select (of_inventory, region, year, gas, tree_code) from open_gaps where kind in ('key', 'owed')
            )
            -- One that has ended is asked for only if its end left a gap.
            when year < pool_last_year then has_occurred and (of_inventory, region, pool_last_year, gas, tree_code) in (
                select (of_inventory, region, year, gas, tree_code) from open_gaps where kind = 'missing'
            )
            else has_occurred
        end
),

-- A parent counts by what it has beyond its children, so they are needed too.
needed as (
    select * from live
    union
    select children.* from latest as children
    semi join live
        on
            live.is_parent and children.of_inventory = live.of_inventory and children.region = live.region
            and children.year = live.year and children.gas = live.gas
            and starts_with(children.code || '.', live.code || '.')
    where children.amount_t <> 0
),

-- The new year may have the figure in another way: in a parent, in children, or as our estimate.
covered as (
    select series_id from needed
    semi join main.fct_national_totals as totals
        on
            needed.of_inventory = totals.inventory and needed.region = totals.region and needed.pool = totals.pool
            and totals.year = getvariable('new_year')
    anti join (from open_gaps where year = getvariable('new_year')) using (of_inventory, region, gas, tree_code)
    where name is null and is_counted and not is_parent
),

lacking as (
    select series_id from needed
    union select series_id from latest where not counts and value <> 0 and year >= pool_last_year
    except select series_id from covered
    except select series_id from given where year = getvariable('new_year')
    union select series_id from given where year = getvariable('new_year') and is_blank
),

sizes as (
    select
        series_id,
        if(pool = 'CO2e', abs(amount_t), 0) as co2e_t,
        abs(amount_t) / sum(abs(amount_t)) filter (is_counted) over (partition by of_inventory, region, pool) as share
    from latest
)

select
    given.* replace (
        nullif(is_partial, false) as is_partial,
        nullif(activity_correlated, false) as activity_correlated,
        nullif(factor_correlated, true) as factor_correlated
    ),
    coalesce(sizes.co2e_t, 0) as co2e_t,
    coalesce(if(isfinite(sizes.share), sizes.share, 0), 0) as share
from given
inner join lacking using (series_id)
left join sizes using (series_id)
