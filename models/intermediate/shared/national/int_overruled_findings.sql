-- Rows of `coverage` that decide nothing, and estimates that a row for a wider category keeps out of the total.
with stated as (
    select *, {{ place() }} as stated_place from {{ input('coverage') }}
),

-- Each estimate that a row decides, with the keys of that row
ours as (
    select estimates.*, stated.region as stated_region, stated.gas as stated_gas
    from {{ ref('int_estimate_owners') }} as estimates
    inner join stated using (stated_place)
    where estimates.taken_from is not null
),

counted as (
    select * from ours where taken_from = 'calculated'
),

figures as (
    select * from {{ ref('int_reported_owners') }} where reason = 'stated'
),

-- A row that differs from the winner only in its years is there for the other years.
overruled as (
    select
        given.input_file, given.input_row, given.stated_place, given.category, given.taken_from,
        {{ listed('ours.stated_code') }} as winners,
        min(ours.stated_place) as winning_place
    from ({{ per_inventory('stated') }}) as given
    inner join ours
        on
            {{ applies_to('given', 'ours') }} and {{ is_within('ours.tree_code', 'given.category') }}
            and ours.year between coalesce(given.first_year, 0) and coalesce(given.last_year, 9999)
    where
        given.taken_from <> ours.taken_from
        and (
            given.category <> ours.stated_code
            or given.region is distinct from ours.stated_region or given.gas is distinct from ours.stated_gas
        )
    group by given.input_file, given.input_row, given.stated_place, given.category, given.taken_from
),

deciding as (
    select stated_place from ours
    union
    select stated_place from figures
    semi join ours using (inventory, region, gas)
    where is_rest or amount_t <> 0
    -- The row for a remainder that was deleted is needed until what it held is given.
    union
    select stated_place from stated
    semi join ({{ rows_of('unheld') }}) as unheld
        on
            stated.region = unheld.region and stated.gas = unheld.gas
            and {{ is_below('unheld.tree_code', 'stated.category') }}
    where stated.taken_from = 'reported'
),

-- An import leaves a parent reported for the sake of its remainder, or of the parts that are not ours. That row
-- reaches any part that the user estimates later.
kept_out as (
    select
        ours.inventory, ours.region, ours.category, ours.stated_code,
        {{ listed('ours.gas') }} as gases,
        bool_or(remainders.is_rest) as has_remainder,
        bool_or(remainders.is_rest and ours.parent_code is not null) as is_in_remainder
    from ours
    semi join counted as others
        on
            {{ same('ours', 'others', 'inventory region year gas') }}
            and {{ is_below('others.tree_code', 'ours.stated_code') }}
    left join (select * from figures where is_rest) as remainders
        on {{ same('ours', 'remainders', 'inventory region year gas') }} and ours.stated_code = remainders.tree_code
    where ours.taken_from = 'reported' and ours.stated_code <> ours.tree_code and ours.co2e_t > 0 and not ours.lags
    group by ours.inventory, ours.region, ours.category, ours.stated_code
)

{{ finding(
    'warning', 'row_unused',
    'this row makes none of our estimates in [category] "[taken_from]", since the more specific rows for [winners] hold,
    such as [winning_place]. Change those rows, or remove this one.',
    'row', cause='more specific rows', stake=unknown_stake()
) }}
from overruled
anti join deciding using (stated_place)

union all
{{ finding(
    "case when has_remainder then 'warning' else 'note' end", 'reported_stands',
    'our [gases] from [category] in [region] does not count, since coverage leaves [stated_code] reported. To count
    it, add the row "[category], calculated" to coverage.[next_step]',
    'inventory region category gases', cause='a wider row of coverage', stake=unknown_stake()
) }}
from (
    select
        *,
        case
            when is_in_remainder then {{ text(' Then take its part out of the remainder of [stated_code] in
                reported_emissions, which leaves 0 if that holds nothing else.') }}
        end as next_step
    from kept_out
) as advised
