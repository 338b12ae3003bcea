"""The SQL that splits the change of a term which sums earlier years, as a landfill's terms do, among its causes.

Each of those years is a product of its own factors and of those that depend on its age. So its change is split as
causes.py splits a term's, and a year weighs by what it still gives.
"""

STREAM = "inventory, region, category, source, part"


def log_mean(old: str, new: str) -> str:
    """L(a, b) = (a - b) / ln(a / b), which is null unless both have one sign."""
    return f"""case
        when {old} * {new} <= 0 then null
        when abs({new} - {old}) < 1e-7 * abs({old}) then ({old} + {new}) / 2
        else ({new} - {old}) / ln({new} / {old})
    end"""


def changed_setting(old: str, new: str) -> str:
    """The first name whose value differs, in two texts such as "a=1 b=2"."""
    differing = f"[each for each in string_split({new}, ' ') if each not in string_split({old}, ' ')]"
    return f"split_part({differing}[1], '=', 1)"


# A warehouse of an earlier version has no such years. Its terms are compared by their sums and means.
YEAR_FACTORS = f"""
select
    {STREAM}, year as from_year, parameter,
    old.year is not null as is_old, new.year is not null as is_new,
    if(is_old, old.value, 1) as old_value, if(is_new, new.value, 1) as new_value,
    old.lag as old_lag, new.lag as new_lag, coalesce(new.unit, old.unit) as unit,
    coalesce(new.sets_years, old.sets_years) as sets_years,
    not coalesce(abs(new_value - old_value) <= 1e-13 * old_value, old_value is null and new_value is null)
        or old_lag is distinct from new_lag as differs
from old_term_years as old
full join new_term_years as new using ({STREAM}, year, parameter)
semi join (select {STREAM} from old_term_years intersect select {STREAM} from new_term_years) using ({STREAM})
"""

# For each stream and year of results, the part of the change in its sum that each cause has.
YEAR_CAUSES = f"""
with years as (
    select
        {STREAM}, from_year, bool_or(differs) as year_differs, bool_or(is_old) and bool_or(is_new) as year_persists,
        if(bool_or(is_old) and count(old_value) = count(*), product(old_value), 0) as old_size,
        if(bool_or(is_new) and count(new_value) = count(*), product(new_value), 0) as new_size
    from year_factors
    group by {STREAM}, from_year
    qualify bool_or(year_differs) over (partition by {STREAM})
),
at_age as (
    select
        lagged.* exclude (old_lag, new_lag), results.year,
        coalesce(old.share, 0) as old_share, coalesce(new.share, 0) as new_share
    from (
        select {STREAM}, from_year, parameter, old_lag, new_lag
        from year_factors semi join years using ({STREAM})
        where coalesce(old_lag, new_lag) is not null
    ) as lagged
    inner join (select distinct {STREAM}, year from new_factors) as results using ({STREAM})
    left join old_term_lags as old
        on lagged.inventory = old.inventory and old_lag = old.lag and results.year - from_year = old.age
    left join new_term_lags as new
        on lagged.inventory = new.inventory and new_lag = new.lag and results.year - from_year = new.age
    where from_year <= results.year
),
pairs as (
    select
        {STREAM}, from_year, year, year_differs, year_persists,
        old_size * product(old_share) as old_part, new_size * product(new_share) as new_part
    from years inner join at_age using ({STREAM}, from_year)
    group by {STREAM}, from_year, year, year_differs, year_persists, old_size, new_size
),
sums as (
    select {STREAM}, year, sum(old_part) as old_sum, sum(new_part) as new_sum from pairs group by {STREAM}, year
),
factors as (
    select
        pairs.*,
        coalesce({changed_setting("old_lag", "new_lag")}, parameter) as cause,
        if(old_lag is null, old_value, old_share) as old_factor,
        if(new_lag is null, new_value, new_share) as new_factor,
        -- Where the logarithm fails, the change goes to what brought or took the year, or became or stopped being zero.
        if(year_persists, (coalesce(old_factor, 0) = 0) <> (coalesce(new_factor, 0) = 0), sets_years)::int as blame
    from (from pairs where year_differs and old_part + new_part > 0) as pairs
    inner join year_factors using ({STREAM}, from_year)
    left join at_age using ({STREAM}, from_year, year, parameter)
    where differs or not year_persists
),
parts as (
    select
        {STREAM}, year, cause,
        if(
            old_part * new_part > 0,
            {log_mean("old_part", "new_part")} * ln(new_factor / old_factor),
            (new_part - old_part) * blame / nullif(sum(blame) over (partition by {STREAM}, year, from_year), 0)
        ) as change
    from factors
)
select {STREAM}, year, cause, sum(change) as change, old_sum, new_sum
from parts inner join sums using ({STREAM}, year)
group by {STREAM}, year, cause, old_sum, new_sum
"""

SIDE_TABLES = {"term_years": "from fct_term_years", "term_lags": "from fct_term_lags"}

# Tables to make, in this order
STEPS = {
    "year_factors": YEAR_FACTORS,
    "summed_factors": f"""
        select distinct inventory, term_key, parameter from factors semi join year_factors using ({STREAM}, parameter)
        """,
    "year_causes": f"""
        select inventory, term_key, cause, change, old_sum, new_sum
        from ({YEAR_CAUSES})
        inner join (
            select distinct {STREAM}, year, term_key from new_factors semi join summed_factors using (inventory, term_key)
        ) using ({STREAM}, year)
        """,
}
