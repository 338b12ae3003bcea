{{ config(materialized='ephemeral') }}
-- If one activity of a table starts later or ends earlier than the others, those years are NE, and not zero.
{% set keys = ['inventory', 'family_key', 'input_table', 'region'] + series_keys() %}
with activities as (
    select
        {{ keys | join(', ') }},
        series_key,
        max(unit) as unit,
        max(basis) as basis,
        min(input_file) as input_file,
        min(year) as first_year,
        max(year) as last_year,
        max_by(coalesce(notation_key, 'NE'), year) as last_key,
        min(min(year)) over by_table as table_first_year,
        max(max(year)) over by_table as table_last_year
    from {{ ref('int_series_filled') }}
    semi join (select * from {{ ref('input_tables') }} where fill = 'activity' and is_activity) as kinds
        using (input_table)
    where not {{ table_has('sites') }} and not {{ may_end() }}
    group by {{ keys | join(', ') }}, series_key
    having not bool_or(is_extract)
    window by_table as (partition by inventory, region, input_table)
),

imported as (
    select region, input_table, max(year) as last_imported_year
    from {{ ref('int_observations') }}
    where {{ is_imported() }}
    group by region, input_table
)

select
    * {{ without() }} (last_imported_year),
    -- Each year of an imported submission is whole as it is, so a series that is added later did not occur then.
    coalesce(year <= last_imported_year and last_imported_year <= first_year and year < first_year, false) as is_added,
    -- A key in the last year holds.
    year > last_year and last_key <> 'NE' as is_held,
    case when is_held then last_key when is_added then 'NO' else 'NE' end as notation_key,
    case
        when is_held then 'held from ' || input_file || ' (' || last_year || ')'
        when is_added then {{ not_submitted() }}
        else input_file || ' has no row for that year'
    end as reference,
    case when is_held or is_added then 'held' else 'missing' end as filled_by,
    case when is_held then last_year else year end as from_year,
    series_key as variable_id,
    {% for name in ['is_split', 'changes_basis', 'is_ruled', 'is_absent'] %}
        false as {{ name }},
    {% endfor %}
    {% for name in ['value', 'low', 'high', 'r_squared'] %}
        cast(null as double) as {{ name }},
    {% endfor %}
    cast(null as bigint) as fit_points,
    cast(null as string) as split_id,
    cast(null as int) as next_year,
    cast(null as int) as input_row
from (select *, {{ each_year('table_first_year', 'table_last_year') }} as year from activities) as years
left join imported using (region, input_table)
where year not between first_year and last_year
