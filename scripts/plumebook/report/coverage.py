"""The report's first screen: what the total covers, who owns its parts, and whether it is complete."""

from plumebook.display import number
from plumebook.explain import why
from plumebook.project import seed
from plumebook.report.parts import Scope, Table, by, rounded, table
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row

SECTORS = {
    row["category"]: row["label"] for row in seed("category_trees") if row["scheme"] == "crt" and not row["parent"]
}
# The sector "Other", which few inventories have and none lacks
OPTIONAL_SECTOR = "6"
MOST_NAMED = 8


def _listed(names: list[str]) -> str:
    more = len(names) - MOST_NAMED
    return "; ".join(names[:MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


def _kt(tonnes: float) -> str:
    return f"{number(round(tonnes / 1000, 1) or tonnes / 1000)} kt CO2e"


def headline(scope: Scope, total: Row | None) -> tuple[str, list[str]]:
    """A sentence and some points. `total` has the interval of the year's total."""
    if not scope.region:
        return "These are sums of the categories that are estimated, and no national totals.", []
    if not total:
        return f"There is no total of greenhouse gases for {scope.year}.", []
    (national,) = scope.rows(f"from {{fct_national_totals}} where year = {scope.year} and pool = 'CO2e'")
    text = "This is not a national total. What is covered adds up to"
    if national["is_national"]:
        text = "The national total of greenhouse gases is"
    text += f" {_kt(national['total_t'])} in {scope.year}"
    points = [*_shares(scope), *_not_covered(scope, national), *_left_out(scope), _completeness(national)]
    if abs(national["total_t"] - national["without_land_use_t"]) > 1e-9 * abs(national["total_t"]):
        text += " with land use"
        without = _kt(national["without_land_use_t"])
        points.insert(0, f"Without land use it is {without}. The shares below count a removal by its size.")
    if total["caveats"]:
        text += f" ({total['caveats']})" if national["is_complete"] else f" (which is {total['caveats']})"
    interval = f"{rounded(total['lower_t'] / 1000)} to {rounded(total['upper_t'] / 1000)}"
    return f"{text}, with a 95 % interval of {interval}.{_trend(scope)}", points


def _trend(scope: Scope) -> str:
    for row in scope.rows(f"from {{fct_trend_uncertainty}} where approach = 1 and year = {scope.year}"):
        # A percentage of a negative total has the wrong sign.
        for base in scope.rows(f"from {{fct_national_totals}} where year = {row['base_year']} and pool = 'CO2e'"):
            if base["total_t"] < 0:
                return f" In {row['base_year']} it was a net removal of {_kt(-base['total_t'])}."
        caveat = "" if row["is_complete"] else ", between totals that are not both complete"
        return (
            f" That is {row['trend_pct']:+.1f} % on {row['base_year']}, ± {row['uncertainty_pct']:.1f} points{caveat}."
        )
    return ""


def _sectors(scope: Scope) -> list[Row]:
    rows = scope.rows(f"from {{fct_category_totals}} where year = {scope.year} and gas = 'CO2e' order by category")
    return [row for row in rows if row["category"] in SECTORS]


def _shares(scope: Scope) -> list[str]:
    """Carried emissions are inside our estimates, and count here as reported."""
    (row,) = scope.rows(
        f"""
        with lines as (from {{fct_national_inventory}} where year = {scope.year} and pool = 'CO2e'),
        carried as (
            select coalesce(sum(co2e_t), 0) as carried_t from {{fct_emission_terms}}
            semi join (from lines where is_ours) using (year, category, gas)
            where method = 'carried'
        )
        select
            100 * (sum(if(is_ours, amount_t, 0)) - max(carried_t)) / nullif(sum(abs(amount_t)), 0) as share,
            list(distinct category order by category) filter (is_ours) as ours
        from lines, carried
        """
    )
    share = 100 if row["share"] is None else row["share"]
    ours = [scope.label(category) for category in row["ours"] or []]
    sectors = [sector for sector in _sectors(scope) if sector["co2e_t"]]
    calculated = _listed(ours) or "nothing"
    if len(ours) > MOST_NAMED:
        names = [SECTORS[sector["category"]] for sector in sectors if sector["calculated_share"]]
        calculated = f"{len(ours)} categories in {_listed(names)}"
    reported = [SECTORS[sector["category"]] for sector in sectors if (sector["calculated_share"] or 0) < 1 - 1e-9]
    where = f": parts or all of {_listed(reported)}" if reported else ""
    return [f"Calculated here, {share:.1f} %: {calculated}.", f"Carried as reported, {100 - share:.1f} %{where}."]


def _not_covered(scope: Scope, national: Row) -> list[str]:
    """The sectors that have nothing, and outside a national total those that have only estimates of ours."""
    present = {row["category"] for row in _sectors(scope) if row["notation_key"] != "NE"}
    with_reported = scope.rows(
        f"""
        select distinct split_part(code, '.', 1) as sector from {{fct_coverage}}
        where year = {scope.year} and pool = 'CO2e' and (reported_co2e_t is not null or reported_key is not null)
        """
    )
    absent = []
    for sector, label in SECTORS.items():
        if sector not in present and sector != OPTIONAL_SECTOR:
            absent.append(label)
        elif sector in present and not national["is_national"] and sector not in by(with_reported, "sector"):
            absent.append(f"the rest of {label}")
    return [f"Not covered: {_listed(absent)}."] if absent else []


def _omissions(scope: Scope) -> list[Row]:
    """One row for each category, the largest by a rough estimate first."""
    return scope.rows(
        f"""
        with omitted as (
            select category, code, string_agg(gas, ', ' order by gas) as gases,
                arg_max(least_input, length(least_input)) as least_input, max(explanation) as explanation
            from {{fct_omissions}} where year = {scope.year} and notation_key = 'NE' group by category, code
        ),
        rough as (
            select code as rough_code, sum(co2e_t) as rough_t from {{fct_rough_estimates}}
            where year = {scope.year} group by code
        )
        select coalesce(replace(rough_code, '.', ''), category) as category, gases, least_input, rough_t,
            max(explanation) as explanation
        from omitted left join rough on starts_with(code || '.', rough_code || '.')
        group by all order by rough_t desc nulls last, 1
        """
    )


def _left_out(scope: Scope) -> list[str]:
    names = [scope.label(row["category"]) for row in _omissions(scope)]
    return [f"Not estimated (NE) in the sectors that are begun, and in no total: {_listed(names)}."] if names else []


def _completeness(national: Row) -> str:
    if national["is_complete"]:
        return "Nothing is missing within what is covered, but for any gaps that are declared."
    lacking = [f"sector {sector}" for sector in (national["lacking_sectors"] or "").split(", ") if sector]
    lacking += [name for name in (national["lacking"] or "").split(", ") if name]
    return f"Incomplete: {_listed(lacking) or 'a part is not estimated'}."


def tables(scope: Scope) -> list[Table]:
    """The top of the tree, our estimates that do not count, the declared gaps, and what is not begun."""
    top = scope.rows(
        f"""
        with tree as (from {{fct_category_totals}} where year = {scope.year} and gas = 'CO2e')
        from tree where parent = 'total' or parent in (select category from tree where parent = 'total')
        order by category
        """
    )
    sectors = [
        {
            "Category": scope.label(row["category"]),
            "t CO2e": row["notation_key"] if row["co2e_t"] is None else row["co2e_t"],
            "Ours, %": row["calculated_share"] and 100 * row["calculated_share"],
            "Note": None if row["is_complete"] else "incomplete",
        }
        for row in top
    ]
    set_aside = [
        {
            "Category": scope.label(row["category"]),
            "Gas": row["gas"],
            "Ours, t": row["calculated_t"],
            "Reported, t": row["reported_key"] or row["reported_t"],
            "Why": why(row),
        }
        for row in scope.rows(f"from {{fct_coverage}} where year = {scope.year} and {IS_MAIN_GAS} order by all")
        if row["taken_from"] == "reported" and row["calculated_t"] is not None
    ]
    gaps = scope.rows(
        f"""
        select category as "Category", string_agg(distinct gas, ', ' order by gas) as "Gases",
            notation_key as "Key", coalesce(explanation, 'The key is as it was reported.') as "Explanation"
        from {{fct_gaps}} where year = {scope.year} and is_declared
        group by category, notation_key, explanation
        order by explanation is null, category
        """
    )
    omitted = [
        {
            "Category": scope.label(row["category"]),
            "Gases": row["gases"],
            "Key": "NE",
            "Roughly, t CO2e": row["rough_t"] and float(f"{row['rough_t']:.2g}"),
            "The least that would fill it": row["least_input"],
            "Explanation": row["explanation"],
        }
        for row in _omissions(scope)
    ]
    return [
        *table(f"Sectors in {scope.year}", sectors),
        *table("Estimates of ours that do not count", set_aside),
        *table("Declared gaps", [row | {"Category": scope.label(row["Category"])} for row in gaps]),
        *table("Not estimated, though the IPCC gives a method. What does not occur needs the key NO", omitted),
    ]
