-- Checks on the results of every category and on the national total, with those on who owns a category.
with imported as (
    select distinct region, year, true as is_imported from {{ ref('int_observations') }} where {{ is_imported() }}
),

emissions as (
    select *, lag(emissions_t) over (partition by inventory, region, category, gas order by year) as earlier_t
    from {{ ref('int_emissions') }}
    left join imported using (region, year)
    where gas in ('CO2', 'CH4', 'N2O', 'NOx')
),

open_gaps as (
    select * from {{ ref('int_national_gaps') }} where not is_declared
),

-- What is at stake in a gap is the latest figure that is reported for it.
latest_reported as (
    select inventory, region, gas, code, max_by(abs(amount_t), year) as latest_co2e_t, bool_or(is_rest) as is_rest
    from (
        select inventory, region, year, gas, tree_code as code, sum(amount_t) as amount_t, bool_or(is_rest) as is_rest
        from {{ ref('int_reported_lines') }}
        where pool = 'CO2e' and amount_t <> 0
        group by inventory, region, year, gas, tree_code
    ) as figures
    group by inventory, region, gas, code
),

gaps as (
    select
        inventory, region, category,
        case when kind = 'key' then 'missing' else kind end as lack,
        {{ listed('coalesce(gas, pool)') }} as gases,
        bool_or(has_reported) as has_reported,
        bool_or(pool = 'CO2e') as has_greenhouse,
        {{ years_spanned() }} as span,
        max(latest_co2e_t) as latest_co2e_t,
        case
            when bool_or(is_rest) then {{ text('Its remainder in reported_emissions is in none of our estimates. To keep
                it, make that row of coverage "reported"; a finer category keeps its own row. If our estimates now
                hold it, set the remainder to 0') }}
            else 'Give the figure, or limit the row of coverage by category, gas or year'
        end as remedy
    from open_gaps as found
    left join latest_reported using (inventory, region, gas, code)
    left join (select distinct inventory, region, true as has_reported from {{ ref('int_reported') }}) as reporting
        using (inventory, region)
    -- A year that lacks a sector has that finding, and no other for each of its categories.
    anti join (select * from open_gaps where kind = 'sector') as sectors
        on {{ same('found', 'sectors', 'inventory region year pool') }} and found.kind in ('missing', 'key')
    group by inventory, region, category, lack
),

uncovered as (
    select inventory, region, pool, year, covered_share
    from {{ ref('int_national_totals') }}
    where covered_share < 1 - 1e-9 and has_reported
    qualify year = max(year) over (partition by inventory, region, pool)
),

latest_keys as (
    select * from {{ ref('int_key_categories') }} qualify year = max(year) over (partition by inventory, region)
),

-- A figure that is all carried is as it was reported, and no estimate of ours at Tier 1.
only_carried as (
    select inventory, region, year, category, gas
    from {{ ref('int_emissions_by_source') }}
    where emissions_t > 0
    group by inventory, region, year, category, gas
    having bool_and(method = 'carried')
),

-- Once for each category, in the latest year that is assessed
key_at_tier1 as (
    select
        inventory, region, year, category, base_edition, bool_or(has_reported) as has_reported,
        max_by(gas, abs(amount_t) * cast(pool = 'CO2e' as int) + share) as gas,
        {{ listed('gas') }} as gas_names
    from latest_keys
    inner join (select inventory, region, year, pool, has_reported, base_edition from {{ ref('int_trends') }}) as totals
        using (inventory, region, year, pool)
    anti join only_carried using (inventory, region, year, category, gas)
    where is_key and tier = 1 and aggregation = 'detailed'
    group by inventory, region, year, category, base_edition
)

select * from {{ ref('int_ownership_findings') }}

union all
select * from {{ ref('int_overruled_findings') }}

union all
select * from {{ ref('int_parent_findings') }}

union all
select * from {{ ref('int_replaced_findings') }}

union all
select * from {{ ref('int_uncertainty_findings') }}

union all
{{ finding(
    'warning', 'still_owed',
    '[@figure] is still owed for [year]. Give a number, or a key such as NO.',
    'row region year', cause='figures that the form asks for', stake=unknown_stake()
) }}
from (
    select region, year, input_file, input_row, figure from {{ ref('int_owed') }}
    union
    select region, year, null, null, gas || ' from ' || code
    from open_gaps
    anti join {{ ref('int_owed') }} as blank using (inventory, region, year, gas, code)
    where kind = 'owed' and code <> 'total'
) as owed

union all
{{ finding(
    'warning', 'emission_jump',
    '[gas] from [category] in [region] jumps from [#earlier_t] t to [#emissions_t] t in [year].',
    'inventory region year category gas', cause='a jump', stake=tonnes_at_stake('emissions_t - earlier_t')
) }}
from emissions
where {{ exceeds('abs(emissions_t - earlier_t)', threshold('jump') ~ ' * earlier_t') }} and is_imported is null

union all
{{ finding(
    'warning', 'against_reported',
    'our [gas] from [category] in [region] differs from the reported figure in [count(*)] years, at most by
    [#round(max_by(difference_pct, abs(difference_pct)), 1)] % in [max_by(year, abs(difference_pct))]; see
    fct_reported_comparison.',
    'inventory region category gas', cause='a difference', stake=tonnes_at_stake('max(abs(difference_t))')
) }}
from {{ ref('int_reported_comparison') }}
anti join (select * from {{ ref('int_estimate_owners') }} where reason = 'rough') as rough
    using (inventory, region, year, category, gas)
where {{ exceeds('abs(difference_pct) / 100', threshold('reported_difference')) }} and not is_partial
group by inventory, region, category, gas

union all
{{ finding(
    'warning', "case when has_reported then 'reported_years' else 'source_missing' end",
    'sector [category] of [region] has no figures for [gases] in [span], though it has in other years. Those totals are
    incomplete, and have no trend and no key categories. Give the figures, or NO.',
    'inventory region gases', cause='sector [category]', stake=unknown_stake()
) }}
from gaps
where lack = 'sector'

union all
{{ finding(
    "case when has_greenhouse or not has_reported then 'warning' else 'note' end", 'source_missing',
    '[category] in [region] has no figures for [gases] in [span], or only NE or C, so those totals are incomplete. Give
    the figures, NO or a series rule, or declare the gap in explanations.',
    'inventory region category gases', cause='no figures', stake=tonnes_at_stake('latest_co2e_t')
) }}
from gaps
where lack = 'missing'

union all
{{ finding(
    'warning', 'region_not_in_total',
    'the regions within [region] have [category] in [span], and [region] itself has none. Regions are never added up,
    so its total leaves that out. Give [region] the figures.',
    'inventory region category gases', cause='only regions within', stake=unknown_stake()
) }}
from gaps
where lack = 'region'

union all
{{ finding(
    'warning', 'owner_has_nothing',
    'coverage gives [gases] from [category] in [region] to the side that has no figure for it in [span], so those
    totals are incomplete. [remedy].',
    'inventory region category gases', cause='no figure', stake=tonnes_at_stake('latest_co2e_t')
) }}
from gaps
where lack = 'owner'

union all
{{ finding(
    'warning', 'no_base_year',
    '[region] has no total with all its sectors for the base year, [base_year], so it has no trend.',
    'inventory region', cause='no base year', stake=unknown_stake()
) }}
from {{ ref('int_trends') }}
group by inventory, region, base_year
having count(e_total) = 0

union all
{{ finding(
    'warning', 'no_base_year',
    '[region] has no fluorinated gases for their base year, [fgas_base_year], so they count as zero there.',
    'inventory region', cause='no fluorinated base year', stake=unknown_stake()
) }}
from (select * from {{ ref('int_key_category_rows') }} where is_fluorinated) as fluorinated
inner join (select inventory, fgas_base_year from {{ ref('int_inventories') }}) as choices using (inventory)
where fgas_base_year is not null
group by inventory, region, fgas_base_year
having not bool_or(year = fgas_base_year)

union all
{{ finding(
    "case when pool = 'CO2e' then 'warning' else 'note' end", 'no_range',
    'the interval of the [pool] total of [region] covers [#round(100 * covered_share, 1)] % of it in [year]. The rest
    is reported without an uncertainty, and counts as exact. Give its categories a row of uncertainties.',
    'inventory region', cause='[pool]', stake=share_of_scope("case when pool = 'CO2e' then 1 - covered_share end")
) }}
from uncovered

union all
{{ finding(
    "case when has_reported then 'warning' else 'note' end", 'key_category_at_tier1',
    '[category] in [region] is a key category for [gas_names], at Tier 1. The decision tree asks next for [advice].',
    'inventory region year category gas', cause='Tier 1'
) }}
from key_at_tier1
inner join (
    select category_prefix, gas as advised_gas, base_edition as advised_edition, advice from {{ ref('decision_trees') }}
) as trees
    on
        category like category_prefix || '%' and coalesce(advised_gas, gas) = gas
        and coalesce(advised_edition, base_edition) = base_edition

union all
{{ finding(
    'warning', 'other_gwp',
    '[gas] in [region] is in CO2e by the GWPs of [other_gwp], and this inventory uses another set. It counts as it is.
    Give its gases as masses.',
    'inventory region input_file', cause='[gas]', stake=tonnes_at_stake('max(abs(amount_t))')
) }}
from {{ ref('int_reported') }}
where other_gwp is not null and amount_t <> 0
group by inventory, region, input_file, gas, other_gwp
