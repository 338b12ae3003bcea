"""The report's first screen: the total, its trend, and a chart by sector that shows what is calculated."""

from collections import defaultdict

from markupsafe import Markup

from plumebook.report import charts, coverage, names
from plumebook.report.parts import Card, Scope, Section, Table, table
from plumebook.report.totals import GREENHOUSE, TOTAL, Totals, cell, change_pct, totals_of
from plumebook.report.wording import capital, figure, listed, rounded, share, some_years, spans
from plumebook.warehouse import CAVEATS, Row, literal
from plumebook.years import runs

CALCULATED, REPORTED = ", calculated", ", as reported"
# Up to this many years that do not follow one another are drawn as a bar each.
FEW_YEARS = 5


def section(scope: Scope) -> Section:
    totals = totals_of(scope)
    interval = next(iter(intervals(scope, totals.pool)), None)
    text, points = coverage.headline(scope, interval if totals.pool == GREENHOUSE else None)
    if not _has_total(totals):
        return Section("Summary", text, points=points)
    if totals.pool != GREENHOUSE:
        text += f" For {totals.pool}, {totals.called(scope.year)} is {totals.statement(TOTAL, scope.year)}."
        points = [
            coverage.completeness(scope, totals.national[scope.year]),
            "The section Air pollutants has each pollutant.",
        ]
    cards = [_total(totals, interval), _trend(totals), _without_land_use(totals), _calculated(totals)]
    return Section(
        "Summary",
        text,
        points=points,
        tables=_sectors(totals),
        cards=[card for card in cards if card],
        wide_figures=_by_sector(totals),
    )


def intervals(scope: Scope, pool: str = GREENHOUSE) -> list[Row]:
    """The total of each region in the report's year, the largest first."""
    return scope.rows(
        f"""
        select label, region, estimate_t, lower_t, upper_t, {CAVEATS} as caveats,
            totals.covered_share, totals.is_complete, totals.is_national
        from {{fct_uncertainty}} inner join dim_region using (region)
        inner join (from {{fct_national_totals}} where pool = {literal(pool)}) as totals using (region, year)
        where year = {scope.year} and category = 'total' and gas = {literal(pool)} and approach = 1
            and estimate_t is not null
        order by estimate_t desc, region
        """
    )


def _has_total(totals: Totals) -> bool:
    return totals.national.get(totals.scope.year, {}).get("total_t") is not None


def _total(totals: Totals, interval: Row | None) -> Card:
    year, unit = totals.scope.year, totals.unit
    national = totals.national[year]
    note = "No uncertainty is given"
    if interval and interval["covered_share"]:
        note = f"95 % interval {rounded(interval['lower_t'] / unit.tonnes)} to {rounded(interval['upper_t'] / unit.tonnes)}"
        if interval["covered_share"] < 0.9995:
            note += f"; it covers {share(interval['covered_share'])} of the total"
    warnings = {
        "not a national total": not national["is_national"],
        "incomplete": not national["is_complete"],
        "projected": year >= (totals.scope.choices["first_projected_year"] or year + 1),
    }
    label = f"{capital(totals.called(year).removeprefix('the '))}, {year}"
    warning = capital(", ".join(text for text, applies in warnings.items() if applies))
    return Card(label, figure(national["total_t"] / unit.tonnes), unit.name, note, warning)


def _incomparable(totals: Totals, years: list[int]) -> str:
    lacking = [str(year) for year in years if not totals.national[year]["is_complete"]]
    return f"{listed(lacking)} {'are' if lacking[1:] else 'is'} incomplete" if lacking else ""


def _trend(totals: Totals) -> Card | None:
    year, base_year = totals.scope.year, totals.base_year()
    if base_year is None or base_year >= year:
        return None
    label = f"Change since {base_year}"
    if lacking := [str(each) for each in (base_year, year) if not totals.is_whole(each)]:
        return Card(label, "No trend", warning=f"Sectors are lacking in {listed(lacking)}")
    base, last = totals.tree[TOTAL][base_year], totals.tree[TOTAL][year]
    note, warning = f"From {totals.unit.text(base['amount_t'])}", _incomparable(totals, [base_year, year])
    change = change_pct(base, last)
    if change is None:
        difference = (last["amount_t"] - base["amount_t"]) / totals.unit.tonnes
        return Card(label, ("+" if difference > 0 else "") + figure(difference), totals.unit.name, note, warning)
    return Card(label, f"{change:+,.1f}", "%", note, warning)


def _land_use_left_out(totals: Totals, year: int | None) -> Row | None:
    row = totals.national.get(year or 0)
    return row and row | {"amount_t": row["without_land_use_t"], "notation_key": None}


def _without_land_use(totals: Totals) -> Card | None:
    year, base_year = totals.scope.year, totals.base_year()
    if not totals.has_land_use(year):
        return None
    change = totals.change(_land_use_left_out(totals, base_year), _land_use_left_out(totals, year))
    note, years = "", [year]
    if change is not None and base_year:
        note, years = f"{change:+,.1f} % since {base_year}", [base_year, year]
    amount = figure(totals.national[year]["without_land_use_t"] / totals.unit.tonnes)
    return Card(f"Without land use, {year}", amount, totals.unit.name, note, _incomparable(totals, years))


def _calculated(totals: Totals) -> Card | None:
    calculated = totals.calculated_share(TOTAL, totals.scope.year)
    if calculated is None:
        return None
    note = "The rest is carried as reported" if calculated < 1 - 1e-9 else "Nothing is carried as reported"
    return Card("Calculated here", share(calculated).removesuffix(" %"), "%", note)


def _depth(codes: set[str]) -> int:
    """The sectors, or within a single sector the first level of the tree at which the codes part."""
    deepest = max(code.count(".") for code in codes) + 1
    parted = (depth for depth in range(1, deepest) if len({_cut(code, depth) for code in codes}) > 1)
    return next(parted, deepest)


def _cut(code: str, depth: int) -> str:
    return "".join(code.split(".")[:depth])


def _by_sector(totals: Totals) -> list[tuple[str, Markup]]:
    scope, unit = totals.scope, totals.unit
    years = [year for year in totals.comparable_years() if year <= scope.year]
    lines = [line for year in years for line in totals.lines.get(year, []) if line["size_t"]]
    if not lines:
        return []
    depth = _depth({line["code"] for line in lines})
    amounts: dict[tuple[int, str, str], float] = defaultdict(float)
    for line in lines:
        sector = _cut(line["code"], depth)
        amounts[line["year"], sector, CALCULATED] += line["calculated_t"]
        amounts[line["year"], sector, REPORTED] += line["amount_t"] - line["calculated_t"]
    sectors = charts.colours_of(sorted({sector for _, sector, _ in amounts}))
    colours, rows = {}, []
    for sector, colour in sectors.items():
        label = scope.labels.get(sector, sector)
        for origin, shade in ((CALCULATED, colour), (REPORTED, charts.pale(colour))):
            for year, national in totals.national.items():
                if amount_t := amounts.get((year, sector, origin)):
                    colours[label + origin] = shade
                    row = {"year": year, "sector": label, "name": label + origin, "amount": amount_t / unit.tonnes}
                    rows.append(row | {"is_complete": national["is_complete"]})
    if not rows:
        return []
    subject = "Greenhouse gases" if totals.pool == GREENHOUSE else names.gas(totals.pool)
    caption = f"{subject} by {'sector' if depth == 1 else 'category'}, {spans(years)}"
    return [(caption, _drawn(totals, rows, colours))]


def _drawn(totals: Totals, rows: list[Row], colours: dict[str, str]) -> Markup:
    unit, notes = totals.unit.name, []
    if any(name.endswith(REPORTED) for name in colours):
        notes.append("Full colours are calculated here, and pale ones are carried as reported.")
    years = {row["year"] for row in rows}
    has_removals = any(row["amount"] < 0 for row in rows)
    if len(years) > FEW_YEARS or (len(years) > 1 and len(runs(years)) == 1):
        wide, narrow = (charts.stacks(rows, unit, colours, is_wide, has_removals) for is_wide in (True, False))
        key = colours | charts.shading_key(rows)
        notes += ["Removals are below zero, and a dot is the year's net sum."] if has_removals else []
    else:
        name, sort = ("sector", "-x") if len(years) == 1 else ("year", "ascending")
        bars = [row | {"name": str(row[name]), "part": row["name"]} for row in rows]
        wide, narrow = (charts.ranking(bars, unit, colours, is_wide, sort) for is_wide in (True, False))
        key = colours
        notes += ["Removals are left of zero."] if has_removals else []
        notes += [f"{label}." for label in charts.shading_key(rows)]
    notes.append(totals.left_out(until=totals.scope.year))
    if lacking := [year for year in years if not totals.is_whole(year)]:
        notes.append(f"Whole sectors are lacking in {spans(lacking)}, so the years are not comparable.")
    if (projected := totals.scope.choices["first_projected_year"]) and projected <= totals.scope.year:
        notes.append(f"From {projected} on, the years are projected.")
    return charts.at_both_widths(wide, narrow) + charts.legend(key) + charts.note(" ".join(filter(None, notes)))


def _sectors(totals: Totals) -> list[Table]:
    scope, unit, base_year = totals.scope, totals.unit, totals.base_year()
    whole = [year for year in totals.national if year <= scope.year and totals.is_whole(year)]
    years = sorted({*some_years(whole, 5), scope.year, min(base_year or scope.year, scope.year)})

    def line(label: str, by_year: dict[int, Row | None], change: float | None, calculated: float | None) -> Row:
        return {
            "Category": label,
            **{str(year): cell(by_year[year], unit) for year in years},
            f"Since {base_year}, %": change,
            "Calculated, %": calculated and 100 * calculated,
        }

    def of(category: str) -> Row:
        change = change_pct(totals.at(category, base_year or 0), totals.at(category, scope.year))
        by_year = {year: totals.at(category, year) for year in years}
        return line(scope.label(category), by_year, change, totals.calculated_share(category, scope.year))

    def is_alike(year: int) -> bool:
        return totals.is_whole(year) and totals.is_whole(scope.year)

    def of_total(label: str, by_year: dict[int, Row | None], calculated: float | None) -> Row:
        change = totals.change(by_year.get(base_year or 0), by_year[scope.year])
        # The label is that of the report's year, and must not pass to a sum of other sectors.
        shown = {year: row if year == scope.year or is_alike(year) else None for year, row in by_year.items()}
        return line(label, shown, change, calculated)

    label = capital(totals.called(scope.year).removeprefix("the "))
    sums = [
        of_total(label, {year: totals.at(TOTAL, year) for year in years}, totals.calculated_share(TOTAL, scope.year))
    ]
    if totals.has_land_use(scope.year):
        sums.append(of_total("Without land use", {year: _land_use_left_out(totals, year) for year in years}, None))
    sectors = totals.children(TOTAL)
    (brief,) = table(f"Sectors, in {unit.name}", [*map(of, sectors), *sums])
    brief.sums = set(range(len(sectors), len(brief.rows)))
    categories = [category for sector in sectors for category in (sector, *totals.children(sector))]
    detailed = table(f"Sectors and their categories, in {unit.name}", [*map(of, categories)], is_folded=True)
    for each in detailed:
        each.sums = {categories.index(sector) for sector in sectors}
    return [brief, *detailed]
