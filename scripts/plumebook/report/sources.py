"""What lies within the calculated categories: their sources, organics, fuels and landfills."""

from plumebook.report import charts, names
from plumebook.report.parts import Scope, Section, by, table
from plumebook.report.wording import in_sentence, unit_for
from plumebook.views import CHART

MOST_BARS = 15
MOST_SOURCES = 8
FATES = ["Drawn off as sludge", "Broken down or retained", "Discharged", "Unknown"]
SIZES = ["large", "medium", "small", "unsplit"]


def shares(scope: Scope) -> Section:
    rows = scope.rows(
        f"""
        with sources as (
            select *, {CHART} as part, sum(co2e_t) over (partition by category, source) as size,
                bool_and(is_complete) over (partition by {CHART}, year) as is_whole
            from {{fct_emissions_by_source}} where gas in (select gas from dim_gas where kind = 'greenhouse')
        ),
        ranked as (select *, dense_rank() over (partition by part order by size desc) as rank from sources)
        select part, year, if(rank <= {MOST_SOURCES}, label, 'Others') as name, sum(co2e_t) as amount,
            is_whole as is_complete
        from ranked inner join dim_source using (source) where co2e_t > 0
        group by all order by part, min(rank), year
        """
    )
    figures = [
        (scope.label(part), charts.shares(own)) for part, own in by(rows, "part").items() if len(by(own, "name")) > 1
    ]
    return Section(
        "Sources", "Each source's share of the greenhouse gases that are calculated for its category.", figures
    )


def organics(scope: Scope) -> Section:
    loads = scope.rows(
        f"""
        from {{fct_wastewater_loads}} where year <= {scope.year} and tow_kg > 0
        qualify year = max(year) over (partition by category) order by category, tow_kg desc
        """
    )
    figures = []
    for category, rows in by(loads, "category").items():
        unit = unit_for([row["tow_kg"] / 1000 for row in rows], rows[0]["tow_basis"] or "")
        bars = []
        for row in rows:
            discharged = row["effluent_tow_kg"] or 0
            sludge = min(row["sludge_kg"] or 0, row["tow_kg"] - discharged)
            rest = row["tow_kg"] - sludge - discharged
            # Without a pathway, nobody knows how much of the rest is discharged.
            has_pathway = row["weighted_mcf"] is not None and row["source"] != "overall"
            is_known = has_pathway or row["effluent_tow_kg"] is not None
            amounts = (sludge, rest, discharged, 0) if is_known else (sludge, 0, discharged, rest)
            bars += [
                {"name": scope.source(row["source"]), "part": fate, "amount": unit.of(kg / 1000)}
                for fate, kg in zip(FATES, amounts, strict=True)
            ]
        figures.append((f"{scope.label(category)}, {rows[0]['year']}", charts.bars(bars, unit.name, FATES)))
    unit = unit_for(row["tow_kg"] / 1000 for row in loads)
    masses = {"Organics (TOW)": "tow_kg", "In sludge": "sludge_kg", "Nitrogen": "tn_kg"}
    listed = [
        {
            "Category": scope.label(row["category"]),
            "Source": scope.source(row["source"]),
            **{f"{title}, {unit.name}": unit.of(row[name] and row[name] / 1000) for title, name in masses.items()},
            "MCF": row["weighted_mcf"],
        }
        for row in loads
    ]
    text = "Where the organics that enter each pathway or industry go."
    return Section("Flow of organics", text, figures, table("Loads", listed, is_folded=True))


def fuel_splits(scope: Scope) -> Section:
    found = scope.rows(
        f"from {{fct_fuel_splits}} where year <= {scope.year} and fuel_tj > 0 qualify year = max(year) over ()"
    )
    rows = [
        {
            "name": f"{scope.source(row['sector'])}: {in_sentence(names.fuel(row['fuel']))}",
            "part": names.code("size_class", row["size_class"]),
            "amount": row["fuel_tj"],
        }
        for row in found
    ]
    sizes = {name: sum(row["amount"] for row in own) for name, own in by(rows, "name").items()}
    largest = sorted(sizes, key=lambda name: (-sizes[name], name))[:MOST_BARS]
    rows = [row for row in rows if row["name"] in largest]
    split = Section("Fuel splits", "The largest uses of fuel, by size of plant where that is known.")
    if rows:
        colours = charts.colours_of([names.code("size_class", size) for size in SIZES])
        wide, narrow = (charts.ranking(rows, "TJ, net", colours, is_wide) for is_wide in (True, False))
        key = charts.legend({part: colour for part, colour in colours.items() if part in by(rows, "part")})
        split.wide_figures.append((f"Fuel in {found[0]['year']}", charts.at_both_widths(wide, narrow) + key))
    return split


def decay(scope: Scope) -> Section:
    by_site = "select year, site, sum({}) as amount_t from {{fct_landfill_decay}} group by all order by site, year"
    cohorts = f"""
        select deposit_year as year, source as site, sum(ch4_generated_t) as amount_t
        from {{fct_landfill_cohorts}} where year = {scope.year} group by all order by site, year
        """
    figures = []
    for caption, substance, query in (
        ("Waste deposited", "", by_site.format("deposited_t")),
        ("CH4 generated by its decay", "CH4", by_site.format("ch4_generated_t")),
        (f"The CH4 generated in {scope.year}, by year of deposit", "CH4", cohorts),
    ):
        if rows := [row for row in scope.rows(query) if row["amount_t"] is not None]:
            unit = unit_for([row["amount_t"] for row in rows], substance)
            series = [
                row | {"name": names.code("site", row["site"]), "amount": unit.of(row["amount_t"])} for row in rows
            ]
            figures.append((caption, charts.lines(series, unit.name)))
    return Section("Landfills", "Waste goes on decaying for decades after it is deposited.", figures)
