-- Checks on the results of every category, and on the national total.
with emissions as (
    select
        *,
        lag(emissions_t) over (partition by inventory, region, category, gas order by year) as earlier_t
    from {{ ref('fct_emissions') }}
    where gas in ('CO2', 'CH4', 'N2O', 'NOx')
),

lines as (
    select * from {{ ref('int_national_lines') }}
),

reported_years as (
    select inventory, region, count(distinct year) as all_years, count(distinct case when not is_ours then year end) as with_reported
    from lines
    where pool = 'CO2e'
    group by inventory, region
),

category_years as (
    select *, min(first_year) over by_region as region_first_year, max(last_year) over by_region as region_last_year
    from (
        select inventory, region, category, min(year) as first_year, max(year) as last_year
        from emissions
        group by inventory, region, category
    ) as spans
    window by_region as (partition by inventory, region)
),

key_at_tier1 as (
    select inventory, region, category, gas, {{ listed('name') }} as names, max(year) as last_year
    from {{ ref('fct_key_categories') }}
    where is_key and tier = 1 and aggregation = 'detailed'
    group by inventory, region, category, gas
)

{{ finding(
    'warning', 'emission_jump', '[gas] from [category] in [region] jumps from [#earlier_t] t to [#emissions_t] t in [year].',
    'inventory region year category gas'
) }}
from emissions
where {{ exceeds('abs(emissions_t - earlier_t)', threshold('jump') ~ ' * earlier_t') }}

union all
{{ finding(
    'warning', 'against_reported', 'our [gas] from [category] in [region] differs from the reported figure by [#min(difference_pct)]
    to [#max(difference_pct)] % in [count(*)] years; see fct_reported_comparison.', 'inventory region category gas'
) }}
from {{ ref('fct_reported_comparison') }}
where {{ exceeds('abs(difference_pct) / 100', threshold('reported_difference')) }} and not is_partial
group by inventory, region, category, gas

union all
{{ finding(
    'warning', 'only_parent_reported',
    '[region] reports [gas] for [kept_parent] and not for [category], so the national total keeps [kept_parent] and leaves
    our estimate out. Report [category] too.', 'inventory region category gas'
) }}
from lines
where kept_parent is not null
group by inventory, region, category, gas, kept_parent

union all
{{ finding(
    'warning', 'reported_years',
    'reported_emissions covers [with_reported] of the [all_years] years of [region], so national totals and trends do not
    compare like with like.', 'inventory region'
) }}
from reported_years
where with_reported between 1 and all_years - 1

union all
{{ finding(
    'warning', 'source_missing',
    '[category] in [region] covers [first_year]-[last_year] of [region_first_year]-[region_last_year], so totals and trends
    do not compare like with like. Give the missing years, a notation key or a series rule.', 'inventory region category'
) }}
from category_years
where first_year > region_first_year or last_year < region_last_year

union all
{{ finding('warning', 'no_base_year', '[region] has no figures for the base year, [base_year], so it has no trend.', 'inventory region') }}
from {{ ref('int_trends') }}
group by inventory, region, base_year
having count(e_total) = 0

union all
{{ finding('note', 'no_range', '[count(*)] reported figures of [region] have no uncertainty, and count as exact.', 'inventory region') }}
from lines
where not is_ours and activity_range + factor_rise + factor_fall = 0
group by inventory, region

union all
{{ finding(
    "case when with_reported > 0 then 'warning' else 'note' end", 'key_category_at_tier1',
    '[category] ([names]) in [region] is a key category for [gas], at Tier 1. The decision tree asks next for [advice].',
    'inventory region category gas'
) }}
from key_at_tier1
left join reported_years using (inventory, region)
inner join (select category_prefix, gas as advised_gas, advice from {{ ref('decision_trees') }}) as trees
    on category like category_prefix || '%' and coalesce(advised_gas, gas) = gas
