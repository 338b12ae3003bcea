-- The series in which a scenario follows its baseline until history ends, since it says nothing of its own about those
-- years. Series that are filled together follow together; `together` names them: an activity's table, or a split.
-- A supporting series `is_new` if only the scenario has it by year. It then starts in `own_from`.
with scenarios as (
    select * from {{ ref('int_histories') }} where baseline is not null
),

series as (
    select
        given.inventory, given.region, given.input_table, given.series_id, given.series_key,
        scenarios.baseline, scenarios.history_end, scenarios.is_stated,
        kinds.fill as fill_kind,
        {{ filled_together('given', 'kinds.fill') }} as together,
        bool_or({{ may_end('given.') }}) as may_end,
        min(case when given.row_inventory = given.inventory and not given.is_absent then given.year end)
            as first_own_year,
        min_by(given.value is null, case when given.row_inventory = given.inventory then given.year end)
            as starts_with_key,
        min_by(given.input_file, case when given.row_inventory = given.inventory then given.year end) as input_file,
        min_by(given.input_row, case when given.row_inventory = given.inventory then given.year end) as input_row
    from {{ ref('int_given') }} as given
    inner join scenarios on {{ same('given', 'scenarios', 'inventory region') }}
    inner join {{ ref('input_tables') }} as kinds on given.input_table = kinds.input_table
    group by all
),

own_rules as (
    select * from {{ ref('int_series_rules') }}
    where row_inventory = inventory and (place = applied_place or rule_name = 'ignore')
),

-- A row or a rule of the scenario's own that is about the past revises it.
revised as (
    select inventory, region, input_table, together from series where first_own_year <= history_end
    union
    select series.inventory, series.region, series.input_table, series.together
    from series
    inner join own_rules on series.series_id = own_rules.series_id
    where
        own_rules.direction = -1 or own_rules.end_year <= series.history_end
        -- Unless the projections have a stated start, a rule that names a series which has ended carries it on.
        or (
            series.may_end and own_rules.names_keys and not series.is_stated
            and own_rules.edge_year < series.history_end
        )
),

-- So does a revised index, for the series that a rule fills from one.
by_revised_index as (
    select series.inventory, series.region, series.together
    from series
    inner join {{ ref('int_series_rules') }} as rules on series.series_id = rules.series_id
    inner join revised on series.inventory = revised.inventory and revised.region in ('', series.region)
    where
        rules.uses_index and rules.place = rules.applied_place
        and revised.input_table in ('indices', rules.index_name)
)

select
    series.*,
    series.fill_kind = 'supporting' and series.first_own_year is not null and dated.together is null as is_new,
    min(series.first_own_year) over (partition by series.inventory, series.region, series.together) as own_from
from series
left join (
    select distinct inventory, region, coalesce(family_key, series_key) as together
    from {{ ref('int_given') }}
    where year > 0 and inventory in (select baseline from scenarios)
) as dated on series.baseline = dated.inventory and {{ same('series', 'dated', 'region together') }}
anti join revised on {{ same('series', 'revised', 'inventory region together') }}
anti join by_revised_index on {{ same('series', 'by_revised_index', 'inventory region together') }}
