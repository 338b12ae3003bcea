-- What each national total lacks. This is the one place that says whether a total is complete.
--   sector    a whole sector that the region has in other years
--   missing   a category and gas that it has in other years, with no figure or key at, above or below it
--   region    one that only the regions within it have
--   key       one that is reported as NE, FX, or as C with no parent to hold it
--   estimate  one of ours that is NE or C, in whole or in part
--   owed      one whose cell in the form for a new year is blank or deleted. No explanation declares it
--   owner     one that `coverage` gives to the side that has nothing
--   overlap   one that may count twice
--   unheld    one that a submission has as C, and whose remainder or carried figure is gone. No explanation declares it
{% set total = 'inventory, region, year, pool' %}
{% set entry = total ~ ', gas, tree_code as code' %}
{% set cell = 'inventory, region, year, gas, code' %}
with ours as (
    select
        *,
        -- An estimate that is only a part of the reported figure in one year is no more than that in another.
        coalesce(stated_owner, '') <> 'calculated' and block_reason <> 'replaces' and (
            is_piece or bool_or(block_reason in ('partial', 'parent')) over (partition by inventory, region, gas, block)
        ) as is_only_part
    from {{ ref('int_estimate_owners') }}
    where not is_memo
),

reported as (
    select * from {{ ref('int_reported_owners') }}
),

years as (
    select distinct {{ total }} from {{ ref('int_national_lines') }} where is_counted
),

entries as (
    select
        {{ entry }}, emissions_t as amount_t, notation_key, false as is_reported,
        is_only_part or (block_reason = 'incomplete' and stated_owner is null) as is_piece,
        false as is_held, false as is_rest
    from ours
    union all
    -- A part of a sector that its own scheme has and the CRT has not is a remainder of that sector too.
    select
        {{ entry }}, amount_t, notation_key, true, false, is_held,
        is_rest or (length(tree_code) = 1 and length(reported.code) > 1 and not is_land_use)
    from reported
    -- Our key in the last year of a category holds, though no table of activity reaches the later years.
    union all
    select inventory, region, years.year, pool, gas, tree_code, null, notation_key, false, false, true, false
    from (
        select * from ours qualify year = max(year) over (partition by inventory, region, gas, tree_code)
    ) as latest
    inner join years using (inventory, region, pool)
    where years.year > latest.year and emissions_t is null and is_complete and taken_from = 'calculated'
    -- A block that is ours, or a group such as 5.A that `coverage` gives us, has all of its categories.
    union all
    select distinct {{ total }}, gas, block_code, 0, cast(null as string), false, false, false, false
    from ours
    where block_code <> tree_code and block_owner = 'calculated' and not is_only_part
    union all
    select distinct
        {{ total }}, gas, greatest(stated_code, group_code), 0, cast(null as string), false, false, false, false
    from ours
    where stated_owner = 'calculated'
),

occurring as (
    select
        inventory, region, pool, gas, code,
        bool_or(is_reported) as is_reported, bool_or(is_rest) as is_rest, min(year) as first_year,
        max(year) as last_year
    from entries
    where amount_t <> 0
    group by inventory, region, pool, gas, code
),

-- What a scenario or a measure brings in is wanted only from then on.
wanted as (
    select distinct occurring.*, case when planned.inventory is null then 0 else first_year end as wanted_from
    from occurring
    left join {{ ref('int_planned_starts') }} as planned
        on {{ same('occurring', 'planned', 'inventory region') }} and first_year between earliest and latest
),

expected as (
    select {{ total }}, gas, code, is_reported, is_rest, 'missing' as kind
    from wanted
    inner join years using (inventory, region, pool)
    -- A fluorinated gas that starts late did not occur before.
    where year >= wanted_from and (year > first_year or gas in (select gas from {{ ref('gases') }}))
    union all
    select parts.inventory, scopes.whole, parts.year, parts.pool, parts.gas, parts.code, false, false, 'region'
    from entries as parts
    inner join {{ ref('int_scopes') }} as scopes on {{ same('parts', 'scopes', 'inventory region') }}
    semi join years on {{ same('parts', 'years', 'inventory year pool') }} and scopes.whole = years.region
    where parts.amount_t <> 0
),

-- A piece of a category, such as one measured plant or an incomplete estimate, does not make up for a reported figure.
absent as (
    select * from expected
    anti join (select {{ cell }}, is_piece from entries) as present
        on {{ same('expected', 'present', 'inventory region year gas code') }}
            and not (expected.is_reported and present.is_piece)
),

tree as (
    {{ ancestors('entries') }}
),

relatives as (
    select code, ancestor as relative from tree
    union all
    select ancestor, code from tree
),

covered as (
    select absent.*
    from absent
    inner join relatives on absent.code = relatives.code
    semi join entries
        on
            {{ same('absent', 'entries', 'inventory region year gas') }} and relatives.relative = entries.code
            and not (absent.is_reported and entries.is_piece)
            -- A remainder and the rows below its category do not make up for each other.
            and not (entries.is_rest and length(entries.code) < length(absent.code))
            and not (absent.is_rest and length(entries.code) > length(absent.code))
            -- Nor does a child's key say what became of its parent's figure.
            and not (absent.is_reported and entries.amount_t is null and length(entries.code) > length(absent.code))
),

missing as (
    select distinct {{ total }}, gas, code, kind from absent anti join covered using ({{ cell }})
    union
    select *, 'missing' from {{ ref('int_missing_names') }}
    union
    select *, 'missing' from {{ ref('int_missing_parents') }}
),

unfinished as (
    select distinct {{ total }}, split_part(code, '.', 1) as sector, true as is_unfinished from missing
),

gaps as (
    select
        {{ total }}, cast(null as string) as gas, sector as code, 'sector' as kind, 'NE' as notation_key,
        false as needs_no_words
    from (
        select inventory, region, pool, split_part(code, '.', 1) as sector, min(wanted_from) as wanted_from
        from wanted
        group by all
    ) as sectors
    inner join years using (inventory, region, pool)
    anti join (
        select {{ total }}, sector
        from (
            select {{ total }}, split_part(code, '.', 1) as sector, is_held from entries
            where amount_t is not null or not {{ is_gap('notation_key') }}
            -- A Party that submitted a sector as NE has declared it.
            union all
            select {{ total }}, split_part(tree_code, '.', 1), is_held from reported where is_imported
        ) as placed
        left join unfinished using ({{ total }}, sector)
        -- Keys that hold make a sector only where it lacks nothing else.
        where not is_held or is_unfinished is null
    ) as present using ({{ total }}, sector)
    where year >= wanted_from

    union all
    select *, 'NE', false from missing

    union all
    select * from {{ ref('int_key_gaps') }}

    union all
    select {{ entry }}, 'estimate', notation_key, false from ours where taken_from = 'calculated' and not is_complete

    union all
    select *, 'owner', 'NE', false from {{ ref('int_unowned') }}

    union all
    select distinct {{ entry }}, 'overlap', null, false from {{ ref('int_overlaps') }} where not is_accepted

    union all
    select distinct {{ entry }}, 'unheld', 'C', false from ({{ rows_of('unheld') }}) as unheld
),

-- A blank cell whose category is not known leaves every total of its year open.
owed as (
    select distinct {{ total }}, coalesce(blank.gas, nullif(pool, 'CO2e')) as gas, code
    from {{ ref('int_owed') }} as blank
    inner join years using (inventory, region, year)
    left join {{ ref('gases') }} as gases on blank.gas = gases.gas
    where code = 'total' or pool = case when gases.kind = 'pollutant' then gases.gas else 'CO2e' end
    -- So is a reported figure of the year before whose row was deleted from the form.
    union
    select {{ total }}, gas, code
    from missing
    semi join {{ ref('int_form_years') }} as form_years using (region, year)
    semi join (
        select inventory, region, year + 1 as year, gas, code from entries where is_reported and amount_t <> 0
    ) as year_before using ({{ cell }})
    where kind = 'missing'
),

-- A key that holds keeps the explanation of the last year in which it was given.
key_years as (
    select inventory, region, gas, tree_code as code, max(case when not is_held then year end) as key_year
    from reported
    where amount_t is null
    group by inventory, region, gas, tree_code
    having bool_or(is_held)
),

figure_years as (
    select inventory, region, pool, gas, ancestor as code, min(first_year) as first_year, max(last_year) as last_year
    from occurring
    inner join tree using (code)
    group by inventory, region, pool, gas, ancestor
),

-- An estimate of ours lacks only what is confidential, or else something that is not estimated.
lacked as (
    select
        inventory, region, year, gas, category, 'estimate' as kind,
        case when bool_or(contains(coalesce(missing_key, 'NE'), 'NE')) then 'NE' else 'C' end as lacked_key
    from {{ ref('int_emissions_by_source') }}
    where not is_complete
    group by inventory, region, year, gas, category
),

judged as (
    select
        gaps.*, key_year, last_year as last_figure_year,
        coalesce(gaps.kind = 'key' and first_year < gaps.year, false) as follows_a_figure,
        coalesce(lacked_key, gaps.notation_key, 'NE') as key_to_declare
    from gaps
    left join lacked
        on {{ same('gaps', 'lacked', 'inventory region year gas kind') }} and replace(gaps.code, '.', '') = category
    anti join owed on {{ same('gaps', 'owed', 'inventory region year gas code') }}
    left join figure_years on {{ same('gaps', 'figure_years', 'inventory region pool gas code') }}
    left join key_years
        on {{ same('gaps', 'key_years', 'inventory region gas code') }} and gaps.year > key_year and gaps.kind = 'key'
    union all
    select *, 'owed', 'NE', false, null, null, false, 'NE' from owed
),

-- What explains a key in the last imported year also reaches that key where it is copied into later years.
on_gaps as (
    select *, for_key is not null and year = max(year) over (partition by region, for_key is null) as goes_on
    from {{ input('explanations') }}
    where about = 'notation_key'
    qualify for_key is distinct from 'IE'
),

explained as (
    {{ per_inventory('on_gaps') }}
)

select
    gaps.inventory, gaps.region, gaps.year, gaps.pool, gaps.gas, gaps.code, gaps.kind, gaps.notation_key,
    replace(gaps.code, '.', '') as category,
    -- That of the finest category, and then the one that names the latest year
    max_by(explained.text, 10000 * length(explained.category) + coalesce(explained.year, 0)) as explanation,
    bool_and(gaps.needs_no_words) or count(explained.text) > 0 as is_declared
from judged as gaps
semi join years on {{ same('gaps', 'years', 'inventory region year pool') }}
left join explained
    on
        {{ applies_to('explained', 'gaps') }}
        and (
            coalesce(explained.year, gaps.year) in (gaps.year, gaps.key_year)
            or (explained.goes_on and explained.year between coalesce(gaps.last_figure_year, 0) + 1 and gaps.year)
        )
        and contains(gaps.key_to_declare, coalesce(explained.for_key, ''))
        -- A parent's explanation reaches the keys below it, and not what has been forgotten there. Unless it names
        -- the year, it does not reach a reported key that takes the place of an earlier figure either.
        and case
            when gaps.follows_a_figure and explained.year is null then gaps.code = explained.category
            when gaps.kind in ('key', 'estimate') then {{ is_within('gaps.code', 'explained.category') }}
            else gaps.kind in ('missing', 'owner') and gaps.code = explained.category and explained.for_key is null
        end
group by gaps.inventory, gaps.region, gaps.year, gaps.pool, gaps.gas, gaps.code, gaps.kind, gaps.notation_key
