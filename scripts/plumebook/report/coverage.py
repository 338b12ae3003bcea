"""The report's first screen: what the total covers, how much of it is calculated, and whether it is complete."""

from plumebook.display import number
from plumebook.project import seed
from plumebook.report.parts import Scope
from plumebook.warehouse import Row

SECTORS = {
    row["category"]: row["label"] for row in seed("category_trees") if row["scheme"] == "crt" and not row["parent"]
}
# No national inventory is without these. Land use has a total of its own.
NEEDED = "1235"
MOST_NAMED = 8


def _listed(names: list[str]) -> str:
    more = len(names) - MOST_NAMED
    return "; ".join(names[:MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


def headline(scope: Scope, total: Row | None) -> tuple[str, list[str]]:
    if not scope.region:
        return "These are sums of the categories that are estimated, and no national totals.", []
    if not total:
        return f"There is no total of greenhouse gases for {scope.year}.", []
    lines = scope.rows(f"from {{fct_national_inventory}} where year = {scope.year} and pool = 'CO2e'")
    reported = scope.rows(
        f"select distinct category, scheme from {{fct_reported_emissions}} where year = {scope.year} and is_countable and gas in ('CO2', 'CH4', 'N2O')"
    )
    # The 2006 Guidelines number waste 4.
    present = {
        "5" if (row["scheme"], row["category"][0]) == ("ipcc2006", "4") else row["category"][0] for row in reported
    }
    ours = sorted({line["category"] for line in lines if line["is_ours"]})
    absent = [
        sector
        for sector in NEEDED
        if sector not in present and not (reported and any(own[0] == sector for own in ours))
    ]
    amount = f"{number(round(total['estimate_t'] / 1000, 1) or total['estimate_t'] / 1000)} kt CO2e in {scope.year}"
    interval = " to ".join(number(float(f"{total[end] / 1000:.4g}")) for end in ("lower_t", "upper_t"))
    caveats = f" ({total['caveats']})".replace("(incomplete", "(which is incomplete") if total["caveats"] else ""
    is_national = not absent and "incomplete" not in caveats
    text = (
        f"The national total of greenhouse gases is {amount}"
        if is_national
        else f"This is not a national total. What is covered adds up to {amount}"
    )
    land_use_t = sum(line["amount_t"] for line in lines if line["is_land_use"])
    text += f"{' with land use' * bool(land_use_t)}{caveats}, with a 95 % interval of {interval}.{_trend(scope)}"
    points = _points(scope, lines, ours, absent, present)
    if land_use_t:
        without = number(round((total["estimate_t"] - land_use_t) / 1000, 1))
        points.insert(0, f"Without land use it is {without} kt CO2e. The shares below count a removal by its size.")
    return text, points


def _trend(scope: Scope) -> str:
    return "".join(
        f" That is {row['trend_pct']:+.1f} % on {row['base_year']}, ± {row['uncertainty_pct']:.1f} points"
        + ("." if row.get("is_complete", True) else ", between totals that are not both complete.")
        for row in scope.rows(f"from {{fct_trend_uncertainty}} where approach = 1 and year = {scope.year}")
    )


def _points(scope: Scope, lines: list[Row], ours: list[str], absent: list[str], reported: set[str]) -> list[str]:
    labels = {row["category"]: row["label"] for row in scope.warehouse.select("dim_category") if row["crt_code"]}
    (carried,) = scope.rows(
        f"""select coalesce(sum(co2e_t), 0) as amount from {{fct_emission_terms}}
        semi join (from {{fct_national_inventory}} where is_ours) using (year, category, gas) where year = {scope.year} and method = 'carried'"""
    )
    size = sum(abs(line["amount_t"]) for line in lines)
    share = (
        100 * (sum(line["amount_t"] for line in lines if line["is_ours"]) - carried["amount"]) / size if size else 100
    )
    parents = sorted({labels.get(own[:3] if own[0] == "1" else own[:2], labels[own]) for own in ours})
    named = (
        [f"{own} {labels[own]}" for own in ours]
        if len(ours) <= MOST_NAMED
        else [f"{len(ours)} categories in: {parents[0]}", *parents[1:]]
    )
    points = [f"Calculated here, {share:.1f} %: {_listed(named) or 'nothing'}."]
    carried_names = [SECTORS[sector] for sector in sorted(reported) if sector in SECTORS]
    points.append(
        f"Carried as reported, {100 - share:.1f} %"
        + (f": parts or all of {_listed(carried_names)}." if carried_names else ".")
    )
    missing = [("the rest of " if any(own[0] == sector for own in ours) else "") + SECTORS[sector] for sector in absent]
    missing += [SECTORS["4"]] * (not any(line["is_land_use"] for line in lines) and "4" not in reported)
    points += [f"Not covered: {_listed(missing)}."] if missing else []
    for row in scope.rows(f"from {{fct_national_totals}} where year = {scope.year} and pool = 'CO2e'"):
        lacking = [f"sector {sector}" for sector in (row["lacking_sectors"] or "").split(", ") if sector] + list(
            filter(None, (row["lacking"] or "").split(", "))
        )
        points.append(
            "Nothing is missing within what is covered."
            if row["is_complete"]
            else f"Incomplete: {_listed(lacking) or 'a part is not estimated'}."
        )
    return points
