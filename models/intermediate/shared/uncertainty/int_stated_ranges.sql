-- The figures whose range is stated for a category: by a row of `uncertainties`, or on a reported parent's own row.
-- All that one row reaches shares its two random variables, so that their sum has the stated uncertainty.
{% set node = 'inventory, region, year, gas, numbering' %}
with ranged as (
    select * from {{ ref('int_reported') }} where counts and activity_range + factor_rise + factor_fall > 0
),

-- Of several named rows of a category, such as its fuels, none speaks for the whole.
parents as (
    select * from ranged qualify name = '' or count(*) over (partition by {{ node }}, code) = 1
),

lines as (
    select * from {{ ref('int_reported_owners') }} where taken_from = 'reported' and amount_t is not null
),

candidates as (
    select
        line_id, inventory, region, year, category, gas, fuel, is_ours, emissions_t,
        activity_range, factor_range as factor_fall, factor_range as factor_rise,
        activity_correlated, factor_correlated, stated_code, range_of, input_file, input_row, breadth
    from {{ ref('int_uncertainty_matches') }}
    where place = 1 and emissions_t is not null

    union all

    select
        lines.line_id, lines.inventory, lines.region, lines.year, replace(lines.code, '.', ''), lines.gas, '', false,
        lines.amount_t, parents.activity_range, parents.factor_fall, parents.factor_rise,
        parents.activity_correlated, parents.factor_correlated, parents.code, parents.code || ' ' || parents.gas,
        parents.input_file, parents.input_row, -1
    from parents
    inner join lines
        on
            {{ same('parents', 'lines', 'inventory region year gas numbering') }}
            and {{ is_within('lines.code', 'parents.code') }}
    where
        case
            when lines.code = parents.code and lines.is_remainder then true
            when lines.code = parents.code and parents.name <> '' then false
            else lines.activity_range + lines.factor_rise + lines.factor_fall = 0
        end
)

select * {{ without() }} (breadth, stated_code)
from candidates
qualify row_number() over (
    partition by line_id, case when is_ours then fuel end
    order by length(stated_code) desc, breadth, input_file, input_row
) = 1
