-- The rows of each series of activity data that lacks the new year.
with given as (
    select
        given.*,
        tables.fill,
        given.reference like '% (' || getvariable('owed') || ')' as is_blank,
        given.reference like '% (submission: %' as is_imported
    from main_intermediate.int_given as given
    inner join main_seeds.input_tables as tables using (input_table)
    inner join main.dim_inventory as inventories using (inventory)
    where
        tables.is_activity and not given.is_absent and given.year between 1 and getvariable('new_year')
        -- A rate, such as waste for each person, holds as a factor does.
        and not (tables.fill = 'supporting' and given.unit like '%/%')
        -- A scenario's own figures are projections.
        and not (given.row_inventory <> '' and coalesce(given.year >= inventories.first_projected_year, false))
),

series as (
    select
        series_id, inventory, region, input_table, fill,
        max(year) filter (year < getvariable('new_year')) as last_year,
        arg_max(given, year) filter (year < getvariable('new_year')) as latest,
        bool_or(value <> 0) as has_occurred,
        bool_or(year = getvariable('new_year') and is_blank) as is_left_blank,
        bool_or(year = getvariable('new_year') and not is_blank) as is_given
    from given
    group by series_id, inventory, region, input_table, fill
),

placed as (
    select
        *,
        max(last_year) over (partition by inventory, region, input_table) as table_last_year,
        -- A table that no method reads is not asked for.
        bool_or(
            (latest.input_file, latest.input_row, latest.year) not in (
                select (input_file, input_row, year) from main_intermediate.int_unused_inputs
                where fate = 'outside_scope' and input_row is not null
            )
        ) over (partition by inventory, region, input_table) as is_table_read,
        -- The year that the inventory has reached. A population that is projected further does not move it.
        mode(last_year order by last_year desc) filter (fill = 'activity') over (partition by inventory, region)
            as usual_last_year
    from series
),

filled as (
    select
        series_id,
        max(year) filter (filled_by = 'missing') as last_missing_year,
        -- A rule of the user's gives the year, unless it is a projection.
        bool_or(
            year = getvariable('new_year') and filled_by not in ('given', 'held', 'interpolated', 'missing')
            and not coalesce(year >= first_projected_year, false)
        ) as is_ruled,
        max_by(co2e_t, year) filter (year < getvariable('new_year') and filled_by = 'given') as co2e_t
    from main_intermediate.int_series
    inner join (select inventory, first_projected_year from main.dim_inventory) using (inventory)
    left join (
        select quantity_id, max(abs(co2e_t)) as co2e_t from main_intermediate.int_input_uses group by quantity_id
    ) using (quantity_id)
    group by series_id
),

lacking as (
    select series_id, co2e_t, is_ruled
    from placed
    inner join filled using (series_id)
    where
        is_left_blank
        or (
            not is_given
            -- A series that has ended stays ended, as a closed landfill does, unless that leaves a gap.
            and case
                when fill = 'activity' then last_year = table_last_year or last_missing_year > last_year
                else last_year >= coalesce(usual_last_year, table_last_year) and (has_occurred or latest.is_blank)
            end
            and (fill <> 'activity' or is_table_read)
            -- A key holds. An NE that leaves the total incomplete is asked for.
            and (
                latest.value is not null or latest.is_blank
                or latest.notation_key like '%NE%' and not latest.is_imported and (inventory, region, last_year) in (
                    select (inventory, region, year) from main.fct_gaps where kind = 'estimate' and not is_declared
                )
            )
        )
)

select given.*, lacking.co2e_t, lacking.is_ruled
from given
inner join lacking using (series_id)
