-- Wherever a figure does not reach the national total, or may reach it twice.
{% set ours = 'inventory, region, year, category, gas' %}
with replaced as (
    select inventory, region, year, estimated_category as category, gas, sum(amount_t / weight) as reported_t
    from {{ ref('int_reported_owners') }}
    where estimated_category is not null
    group by inventory, region, year, estimated_category, gas
),

begun as (
    select
        *,
        min(case when emissions_t is not null then year end) over (partition by inventory, region, category) as since
    from {{ ref('int_estimate_owners') }}
),

estimates as (
    select * from begun left join replaced using ({{ ours }}) where reason <> 'stated'
),

standing as (
    select
        inventory, region, category, gas, reason,
        max(parent_code) as parent_code,
        max(piece) as piece,
        {{ years_spanned() }} as span,
        max(abs(emissions_t - coalesce(reported_t, 0))) as difference_t,
        max(case when is_whole then 'all of ' || block_code || ' with ' else '' end) || category as extent,
        'the row "' || replace(min(case
            when is_whole then block_code
            when reason = 'transport' then coalesce(parent_code, tree_code)
            else tree_code
        end), '.', '') || ', calculated" to coverage'
        || case when min(year) < min(since) then ', with first_year ' || min(since) else '' end as advice
    from estimates
    -- A key or a zero of ours, where no figure is reported for the category, changes nothing either way.
    where taken_from = 'reported' and (emissions_t > 0 or not is_complete or reported_t <> 0 or has_remainder_above)
    group by inventory, region, category, gas, reason
),

{% set statement = 'inventory, region, gas, category, input_file, input_row' %}
statements as (
    select {{ statement }}, first_year, last_year from {{ input('coverage') }}
    where not {{ is_within('category', "'1.D'") }}
    union all
    select {{ statement }}, year, year from {{ input('explanations') }}
),

categories as (
    select inventory, region, year, gas, tree_code from {{ ref('int_estimates') }}
    union all
    select inventory, region, year, gas, tree_code from {{ ref('int_reported') }}
    union all
    select inventory, region, year, gas, code from {{ ref('int_national_gaps') }}
    union all
    select inventory, region, year, gas, code from {{ ref('int_omissions') }}
),

used as (
    select given.input_file, given.input_row
    from ({{ per_inventory('statements') }}) as given
    semi join categories
        on
            {{ applies_to('given', 'categories') }} and {{ is_within('categories.tree_code', 'given.category') }}
            and categories.year between coalesce(given.first_year, 0) and coalesce(given.last_year, 9999)
)

{{ finding(
    'warning', 'only_parent_reported',
    '[region] reports [gas] for [parent_code] and no figure for [category] in [span], so the national total keeps
    [parent_code] and leaves our estimate out. Report [category] too; or, if [parent_code] does not hold it, add
    [advice].',
    'inventory region category gas', cause='a parent', stake=tonnes_at_stake('difference_t')
) }}
from standing
where reason = 'parent'

union all
{{ finding(
    'warning', 'reported_stands',
    'our [gas] for [extent] in [region] is incomplete in [span], so the national total keeps the reported
    figures. Give what the estimate lacks; or, to count it as it is, add [advice].',
    'inventory region category gas', cause='incomplete', stake=tonnes_at_stake('difference_t')
) }}
from standing
where reason = 'incomplete'

union all
{{ finding(
    'warning', 'reported_stands',
    "our [gas] from [category] in [region] is only from [coalesce(piece, 'a piece of it')] in [span], so the national
    total keeps the reported figures. If that is all of it, add [advice].",
    'inventory region category gas', cause='a piece', stake=tonnes_at_stake('difference_t')
) }}
from standing
where reason = 'piece'

{% for reason, why in [
    ('default_factors', 'rests only on groups of fuels and default factors'),
    ('transport', 'is of transport or machinery, which the folder reports too'),
    ('partial', 'is marked as partial in reported_emissions')
] %}
    union all
    {{ finding(
        'note', 'reported_stands',
        'our estimate of [category] in [region] ' ~ why ~ ', so the national total keeps the reported figures. To count
        ours, add [min(advice)].',
        'inventory region category', cause=reason, stake=unknown_stake()
    ) }}
    from standing
    where reason = '{{ reason }}'
    group by inventory, region, category
{% endfor %}

union all
{{ finding(
    'note', 'reported_stands',
    'our [gases] from [category] in [region] rests only on default factors, so the national total keeps the reported
    figures. To count ours, give your own factors, or add [advice] with the gas.',
    'inventory region category gases', cause='rough', stake=unknown_stake()
) }}
from (
    select inventory, region, category, {{ listed('gas') }} as gases, min(advice) as advice
    from standing
    where reason = 'rough'
    group by inventory, region, category
) as rough

union all
{{ finding(
    'warning', 'against_reported',
    'our [gas] from [category] in [region] is [notation_key] in [year], in place of the [#reported_t] t that are
    reported. To keep those, add the row "[category], reported" to coverage.',
    'inventory region year category gas', cause='a key', stake=tonnes_at_stake('reported_t')
) }}
from estimates
where taken_from = 'calculated' and emissions_t is null and reported_t <> 0

union all
{{ finding(
    'warning', 'overlap',
    'our [#emissions_t] t of [gas] from [category] in [region] and the [#other_t] t of [other] both count in [year],
    and may be the same emission, so the total is incomplete. [remedy]',
    'inventory region year category gas', cause='[other]', stake=tonnes_at_stake('least(emissions_t, other_t)')
) }}
from {{ ref('int_overlaps') }}

union all
{{ finding(
    'warning', 'row_unused',
    'the inventory has nothing in [category] for the region, gas and years of this row. Check its keys.',
    'row', cause='no such category', stake=unknown_stake()
) }}
from statements
anti join used using (input_file, input_row)
