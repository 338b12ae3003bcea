"""What the total covers, who owns its parts, and whether it is complete."""

import math

from plumebook.explain import why
from plumebook.project import seed
from plumebook.report import names
from plumebook.report.parts import Scope, Section, Table, by, table
from plumebook.report.totals import GREENHOUSE, TOTAL, totals_of
from plumebook.report.wording import margin, margin_of, rounded, share, unit_for
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row

SECTORS = {
    row["category"]: row["label"] for row in seed("category_trees") if row["scheme"] == "crt" and not row["parent"]
}
# The sector "Other", which few inventories have and none lacks
OPTIONAL_SECTOR = "6"
MOST_NAMED = 8


def _listed(labels: list[str]) -> str:
    more = len(labels) - MOST_NAMED
    return "; ".join(labels[:MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


def headline(scope: Scope, total: Row | None) -> tuple[str, list[str]]:
    """A sentence and some points. `total` has the interval of the year's total."""
    if not scope.region:
        return "These are sums of the categories that are estimated, and no national totals.", []
    if not total:
        return f"There is no total of greenhouse gases for {scope.year}.", []
    totals = totals_of(scope, GREENHOUSE)
    national, unit = totals.national[scope.year], totals.unit
    text = "This is not a national total. What is covered adds up to"
    if national["is_national"]:
        text = "The national total of greenhouse gases is"
    text += f" {unit.text(national['total_t'])} in {scope.year}"
    points = [*_shares(scope), *_not_covered(scope, national), *_left_out(scope), completeness(scope, national)]
    if totals.has_land_use(scope.year):
        text += " with land use"
        without = unit.text(national["without_land_use_t"])
        points.insert(0, f"Without land use it is {without}. The shares below count a removal by its size.")
    if not national["is_complete"]:
        text += ", which is incomplete"
    covered = national["covered_share"]
    if not covered:
        return f"{text}. No uncertainty is given for it.{_trend(scope)}", points
    text += (
        f". Its 95 % interval is {rounded(total['lower_t'] / unit.tonnes)} to {rounded(total['upper_t'] / unit.tonnes)}"
    )
    if covered < 0.9995:
        text += f"; the interval covers {share(covered)} of the total, and takes the rest as exact"
    return f"{text}.{_trend(scope)}", points


def _trend(scope: Scope) -> str:
    totals = totals_of(scope, GREENHOUSE)
    for row in scope.rows(f"from {{fct_trend_uncertainty}} where approach = 1 and year = {scope.year}"):
        caveat = "" if row["is_complete"] else ", between totals that are not both complete"
        if not (totals.is_whole(row["base_year"]) and totals.is_whole(scope.year)):
            caveat = ", between sums that do not have the same sectors"
        base_t = totals.national[row["base_year"]]["total_t"]
        # A percentage of a negative total has the wrong sign.
        if base_t < 0:
            caveat = "" if totals.national[row["base_year"]]["is_complete"] else ", which is incomplete"
            return f" In {row['base_year']} it was a net removal of {totals.unit.text(-base_t)}{caveat}."
        if row["trend_pct"] is not None:
            points = f" (± {row['uncertainty_pct']:.1f} points)" if row["uncertainty_pct"] else ""
            return f" The change since {row['base_year']} is {row['trend_pct']:+.1f} %{points}{caveat}."
    return ""


def _sectors(scope: Scope) -> list[Row]:
    rows = scope.rows(f"from {{fct_category_totals}} where year = {scope.year} and gas = 'CO2e' order by category")
    return [row for row in rows if row["category"] in SECTORS]


def _shares(scope: Scope) -> list[str]:
    totals = totals_of(scope, GREENHOUSE)
    whole = totals.calculated_share(TOTAL, scope.year)
    whole = 1 if whole is None else whole
    ours = sorted({line["category"] for line in totals.lines.get(scope.year, []) if line["is_ours"]})
    shares = {label: totals.calculated_share(sector, scope.year) for sector, label in SECTORS.items()}
    calculated = _listed([scope.label(category) for category in ours]) or "nothing"
    if len(ours) > MOST_NAMED:
        calculated = f"{len(ours)} categories in {_listed([label for label, part in shares.items() if part])}"
    reported = [label for label, part in shares.items() if part is not None and part < 1 - 1e-9]
    where = f": parts or all of {_listed(reported)}" if reported else ""
    return [
        f"Calculated here, {share(whole)}: {calculated}.",
        f"Carried as reported, {share(max(1 - whole, 0))}{where}.",
    ]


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
    labels = [scope.label(row["category"]) for row in _omissions(scope)]
    return [f"Not estimated (NE) in the sectors that are begun, and in no total: {_listed(labels)}."] if labels else []


def completeness(scope: Scope, national: Row) -> str:
    if national["is_complete"]:
        return "Nothing is missing within what is covered, but for any gaps that are declared."
    lacking = [f"sector {scope.label(sector)}" for sector in (national["lacking_sectors"] or "").split(", ") if sector]
    for name in filter(None, (national["lacking"] or "").split(", ")):
        category, _, gas = name.partition(" ")
        lacking.append(", ".join(filter(None, [scope.label(category), gas])))
    return f"Incomplete: {_listed(lacking) or 'a part is not estimated'}."


def section(scope: Scope) -> Section:
    text = (
        "A figure is incomplete where a part of it is not estimated or is confidential. The notation keys are NO, not"
        " occurring; NE, not estimated; NA, not applicable; IE, included elsewhere; and C, confidential."
    )
    return Section(
        "Completeness", text, tables=[*_set_aside(scope), *_gaps(scope), *_omitted(scope), *_reported(scope)]
    )


def _set_aside(scope: Scope) -> list[Table]:
    estimates = scope.rows(f"from {{fct_emissions}} where year = {scope.year} and not is_complete")
    incomplete = {(row["category"], row["gas"]) for row in estimates}
    rows = []
    for row in scope.rows(f"from {{fct_coverage}} where year = {scope.year} and {IS_MAIN_GAS} order by all"):
        if row["taken_from"] == "reported" and row["calculated_t"] is not None:
            unit = unit_for([row["calculated_t"], row["reported_t"]])
            rows.append(
                {
                    "Category": scope.label(row["category"]),
                    "Gas": names.gas(row["gas"]),
                    "Calculated": unit.of(row["calculated_t"], (row["category"], row["gas"]) not in incomplete),
                    "Reported": row["reported_key"] or unit.of(row["reported_t"]),
                    "Unit": unit.name,
                    "Why": why(row),
                }
            )
    return table(f"Estimates that do not count in {scope.year}", rows)


def _gaps(scope: Scope) -> list[Table]:
    gaps = scope.rows(
        f"""
        select category as "Category", string_agg(distinct gas, ', ' order by gas) as "Gases",
            notation_key as "Key", coalesce(explanation, 'The key is as it was reported.') as "Explanation"
        from {{fct_gaps}} where year = {scope.year} and is_declared
        group by category, notation_key, explanation
        order by explanation is null, category
        """
    )
    return table(
        "Declared gaps",
        [row | {"Category": scope.label(row["Category"])} for row in gaps],
        is_folded=len(gaps) > MOST_NAMED,
    )


def _omitted(scope: Scope) -> list[Table]:
    unit = totals_of(scope, GREENHOUSE).unit
    omitted = [
        {
            "Category": scope.label(row["category"]),
            "Gases": row["gases"],
            "Key": "NE",
            f"Roughly, {unit.name}": row["rough_t"] and unit.of(float(f"{row['rough_t']:.2g}")),
            "The least that would fill it": row["least_input"],
            "Explanation": row["explanation"],
        }
        for row in _omissions(scope)
    ]
    return table("Not estimated, though the IPCC gives a method. What does not occur needs the key NO", omitted)


def _reported(scope: Scope) -> list[Table]:
    unit = totals_of(scope, GREENHOUSE).unit
    lines = scope.rows(
        f"""
        select lines.*, ours.estimate_t, ours.lower_t, ours.upper_t
        from {{fct_national_inventory}} as lines
        left join (from {{fct_uncertainty}} where approach = 1) as ours
            on (lines.ranges_of_category, lines.ranges_of_year, lines.gas) = (ours.category, ours.year, ours.gas)
        where lines.year = {scope.year} and pool = 'CO2e' and not is_ours
        order by abs(amount_t) desc, lines.category, lines.gas limit 15
        """
    )
    rows = [
        {
            "Category": line["category"],
            "Name": line["name"],
            "Gas": line["gas"],
            unit.name: unit.of(line["amount_t"]),
            "± %": _reported_margin(line),
        }
        for line in lines
    ]
    return table(f"The largest figures that are carried as reported, {scope.year}", scope.named(rows), is_folded=True)


def _reported_margin(line: Row) -> float | str | None:
    """From the line's own ranges. One without any is as uncertain as our estimate of its category in another year."""
    if not line["uncertainty_pct"]:
        return None
    if line["estimate_t"]:
        return margin_of(line)
    fall, rise = (math.hypot(line["activity_pct"] / 100, line[side] or 0) for side in ("factor_fall", "factor_rise"))
    if not fall + rise:
        return float(line["uncertainty_pct"])
    # An emission cannot fall below zero.
    return margin(1, 1 - (min(fall, 1) if line["amount_t"] > 0 else fall), 1 + rise)
