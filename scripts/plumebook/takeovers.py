"""The SQL that finds where other lines of the national total have taken the place of the old ones.

A reported 5A that gives way to our 5A1 and 5A2 is one change of 5A. Such a category is called a level here.
"""

from plumebook.causes import KEYS

# One gas in one year, whatever the category
GAS = "inventory, region, year, gas"

# Each line beside the same line of the other side. Ours and a reported one are never the same line.
PAIRED = f"""
select
    {KEYS}, is_ours, coalesce(old.is_co2e, new.is_co2e) as is_co2e,
    old.mass_t as old_t, new.mass_t as new_t, old.amount_t as old_amount, new.amount_t as new_amount,
    old.weight as old_weight,
    coalesce(new_amount, 0) - coalesce(old_amount, 0) as difference,
    case when old_amount is null then 'old' when new_amount is null then 'new' end as absent_from
from old_lines as old
full join new_lines as new using ({KEYS}, is_ours)
"""

# Each category is among its own ancestors.
ANCESTORS = """
with recursive parents as (select distinct gas, category, parent from tree where parent <> 'total'),
chain as (
    select gas, category, category as ancestor from (from paired union all by name from totals)
    union
    select chain.gas, chain.category, parents.parent
    from chain inner join parents on chain.gas = parents.gas and chain.ancestor = parents.category
)
select chain.*, coalesce(ancestor = parent, false) as is_parent from chain left join parents using (gas, category)
"""

# The lines that only one side has. One is displaced if the other side has the figure too, and does not count it.
LONE_LINES = f"""
with uncounted as (
    select {KEYS}, side, true as is_ours from totals where emissions_t is not null
    union
    select {KEYS}, side, false from replaced
)
select lines.*, uncounted.year is not null as is_displaced
from (select *, absent_from as side from paired where absent_from is not null) as lines
left join uncounted using ({KEYS}, side, is_ours)
"""

LEVELS = f"""
with lines as (from lone_lines inner join ancestors using (gas, category)),
-- What may have taken a reported line's place: an estimate of ours that has come, or a notation key of ours
takers as (
    select {GAS}, ancestor, is_parent, if(side = 'old', 'new', 'old') as side from lines where is_ours
    union
    select {GAS}, category, false, side from totals where emissions_t is null and notation_key <> 'NE'
)

select {GAS}, category as ancestor from lone_lines where is_displaced

-- The category has another owner, or a line above it has moved the other way by more than rounding.
union
select {GAS}, ancestor
from lines
inner join (select *, category as ancestor from paired) as above using ({GAS}, ancestor)
where above.absent_from is distinct from lines.absent_from
    and (above.category = lines.category or -above.difference / nullif(lines.difference, 0) > 1e-3)

-- Ours stand beside the reported lines that they replace, as 5A3 does for 5A1 and 5A2. A whole sector is too wide.
union
select {GAS}, arg_max(ancestor, length(ancestor))
from lines
inner join takers using ({GAS}, ancestor, side)
where not is_ours and (is_displaced or (takers.is_parent and length(ancestor) > 1))
group by {GAS}, category, side
"""

# The highest level that each category is in
WITHIN_LEVELS = f"""
select {KEYS}, arg_min(ancestor, length(ancestor)) as level, bool_or(ancestor = category) as is_level
from levels inner join ancestors using (gas, ancestor)
group by all
"""

# A line that both sides have keeps its own causes, unless it is the rest of a parent that has gained or lost a child.
TAKEN_OVER = f"""
select paired.*, level, coalesce(is_displaced, false) as is_displaced
from paired
inner join within_levels using ({KEYS})
left join lone_lines using ({KEYS}, is_ours)
where paired.absent_from is not null or (is_level and not is_ours)
"""

TAKEOVERS = """
select
    inventory, region, year, level as category, gas, is_co2e,
    sum(old_t) as old_t, sum(new_t) as new_t, sum(old_amount) as old_amount, sum(new_amount) as new_amount,
    sum(difference) as difference,
    string_agg(distinct lines.category, ', ' order by lines.category) filter (lines.category <> level) as parts,
    bool_or(if(is_ours, absent_from = 'old', absent_from = 'new' and is_displaced)) as to_ours,
    bool_or(if(is_ours, absent_from = 'new', absent_from = 'old' and is_displaced)) as from_ours,
    case
        when to_ours and not from_ours then 'takeover: now calculated'
        when from_ours and not to_ours then 'takeover: now reported'
        else 'categories split or merged'
    end as takeover
from taken_over as lines
group by inventory, region, year, level, gas, is_co2e
"""

# Tables to make, in this order
STEPS = {
    "paired": PAIRED,
    "ancestors": ANCESTORS,
    "lone_lines": LONE_LINES,
    "levels": LEVELS,
    "within_levels": WITHIN_LEVELS,
    "taken_over": TAKEN_OVER,
    "takeovers": TAKEOVERS,
}
