{{ config(materialized='ephemeral') }}
-- Ranges that reach nothing, or that cannot be followed.
with stated as (
    select * from {{ input('uncertainties') }}
),

best as (
    select * from {{ ref('int_uncertainty_matches') }} where place = 1
),

ties as (
    select
        later.input_file, later.input_row, min(later.range_of) as range_of,
        min({{ place('earlier.') }}) as other_place
    from best as later
    inner join best as earlier on later.line_id = earlier.line_id and later.fuel = earlier.fuel
    where
        (later.blank_keys <> earlier.blank_keys or later.breadth = earlier.breadth)
        and (
            later.activity_range is distinct from earlier.activity_range
            or later.factor_range is distinct from earlier.factor_range
        )
        and (
            later.input_file > earlier.input_file
            or (later.input_file = earlier.input_file and later.input_row > earlier.input_row)
        )
    group by later.input_file, later.input_row
)

{{ finding(
    'error', 'duplicate_key',
    'this row and [other_place] give [range_of] different uncertainties, and neither is the more specific. Keep one, or
    add a row with the keys of both.',
    'row', 'category'
) }}
from ties

union all
{{ finding(
    'warning', 'range_unused',
    'no figure takes its range from this row for [category]. The inventory has nothing under its keys, or has it only
    within a parent or for all fuels together, or other rows go first. Name the category as fct_national_inventory has
    it.',
    'row', cause='no such figure', stake=unknown_stake()
) }}
from stated
anti join best using (input_file, input_row)
where coalesce(activity_uncertainty, factor_uncertainty) is not null

union all
{{ finding(
    'warning', 'range_unused',
    'our estimate counts in place of this [gas] from [code], and keeps its own range. To give it this one, put it in
    uncertainties.',
    'row region gas', cause='a figure that does not count', stake=unknown_stake()
) }}
from (select * from {{ ref('int_reported_owners') }} where taken_from = 'calculated' and amount_t <> 0) as replaced
anti join best
    on {{ same('replaced', 'best', 'inventory region year gas') }} and replaced.estimated_category = best.category
where activity_range + factor_rise + factor_fall > 0

union all
{{ finding(
    'warning', 'range_in_fractions',
    'no uncertainty here is above 1 %. If these are fractions, write 0.05 as 5.',
    'input_file', 'factor_uncertainty', stake=unknown_stake()
) }}
from stated
group by input_file
having max(greatest(activity_uncertainty, factor_uncertainty)) between 1e-9 and 1 - 1e-9

union all
{{ finding(
    'warning', 'other_scheme',
    '[category] is read as a code of the CRT, and the reported figures have another numbering. Fill in the column
    scheme.',
    'row', 'category', cause='no scheme', stake=unknown_stake()
) }}
from stated
semi join (select distinct region from {{ ref('int_reported') }} where numbering <> 'crt') as others
    on coalesce(stated.region, others.region) = others.region
where scheme is null and substr(category, 1, 1) not in ('1', '2')
