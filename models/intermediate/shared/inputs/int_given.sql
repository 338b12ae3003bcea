-- The input rows of each inventory. A row that names the inventory replaces its baseline's, and one that names none.
-- Some series are given together, as a family: if a year has coal and gas but no oil, oil gets a zero in that year.
{% set series = [
    'inventory', 'series_id', 'series_key', 'family_key', 'part', 'is_split', 'input_table', 'region'
] + series_keys() %}
with observations as (
    select
        *,
        -- Shares that sum to one are replaced all together, and other rows one by one.
        {{ id_of('case when is_split then family_key else row_key end, year') }} as replaces_id
    from {{ ref('int_observations') }}
    where not is_left_out
),

replaced as (
    select
        *,
        {{ id_of('inventory, series_key') }} as series_id
    from ({{ per_inventory('observations', 'given.replaces_id', extracts=true, forms=true) }}) as prevailing
),

-- A factor is either one value for all years or a value by year. Keep the kind that the highest precedence gives.
chosen as (
    select * from replaced
    qualify
        (year is null) = max_by(year is null, precedence) over (partition by series_id)
        and row_number() over (partition by series_id, year order by input_file, input_row) = 1
),

members as (
    select
        {{ series | join(', ') }},
        family_class,
        max(unit) as unit,
        max(basis) as basis
    from chosen
    where family_key is not null
    group by all
),

family_years as (
    select
        inventory,
        family_key,
        year,
        max(row_inventory) as row_inventory,
        min(input_file) as input_file,
        min(input_row) as input_row
    from chosen
    where family_key is not null
    group by all
)

select
    chosen.{{ series | join(', chosen.') }},
    coalesce(chosen.year, 0) as year,
    chosen.unit,
    chosen.basis,
    chosen.value,
    coalesce(chosen.low, chosen.value * (1 - input_tables.range_pct / 100)) as low,
    coalesce(chosen.high, chosen.value * (1 + input_tables.range_pct / 100)) as high,
    chosen.notation_key,
    false as is_absent,
    chosen.is_extract,
    chosen.row_inventory,
    chosen.precedence,
    chosen.input_file,
    chosen.input_row,
    concat_ws(
        '',
        {{ place('chosen.') }},
        ' (' || chosen.reference || ')',
        case when abs(chosen.split_fraction - 1) > 1e-9 then ', rescaled so that its split sums to one' end
    ) as reference
from chosen
inner join {{ ref('input_tables') }} as input_tables on chosen.input_table = input_tables.input_table

union all
-- The zeros, for the members of a family that have no row in a year where others have one
select
    members.{{ series | join(', members.') }},
    family_years.year,
    members.unit,
    members.basis,
    0,
    0,
    0,
    null,
    true,
    false,
    family_years.row_inventory,
    0,
    family_years.input_file,
    family_years.input_row,
    'zero, as ' || family_years.input_file || ' has other rows for that year'
from members
inner join family_years on {{ same('members', 'family_years', 'inventory family_key') }}
anti join chosen
    on {{ same('members', 'chosen', 'inventory family_key family_class') }} and family_years.year = chosen.year
