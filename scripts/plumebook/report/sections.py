"""What the report says: each section as a query or two, a sentence, charts and tables."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from plumebook import diff
from plumebook.display import number
from plumebook.project import seed
from plumebook.report import charts
from plumebook.views import CHART, HAS_TREND, IS_MAIN_GAS
from plumebook.warehouse import CAVEATS, EVERYTHING, Row, Warehouse, condition, literal

MOST_ROWS = 250
YEARS = "concat_ws('-', min(year), nullif(max(year), min(year)))"


@dataclass
class Table:
    caption: str
    rows: list[Row]
    more: int = 0

    def is_number(self, column: str) -> bool:
        return any(isinstance(row[column], int | float) for row in self.rows)


@dataclass
class Section:
    title: str
    text: str
    figures: list[tuple[str, Markup]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)


def _table(caption: str, rows: list[Row]) -> list[Table]:
    return [Table(caption, rows[:MOST_ROWS], max(len(rows) - MOST_ROWS, 0))] if rows else []


def _by(rows: list[Row], key: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return groups


class Sections:
    """Queries name a mart in braces, such as {fct_emissions}, to get its rows for the chosen inventory and region."""

    def __init__(self, warehouse: Warehouse, inventory: str, region: str | None, year: int | None) -> None:
        self.warehouse, self.inventory = warehouse, inventory
        self.regions = (
            [region]
            if region
            else warehouse.column(f"select distinct region from {EVERYTHING} where inventory = ?", [inventory])
        )
        self.region = self.regions[0] if len(self.regions) == 1 else None
        warehouse.connection.execute("set variable inventory = ?", [inventory])
        warehouse.connection.execute("set variable region = ?::varchar", [self.region])
        latest = "select coalesce(max(year) filter (not is_projected), max(year), (select max(year) from {fct_national_inventory})) as year"
        self.year = year or self.rows(latest + " from {fct_emissions}")[0]["year"]

    def rows(self, query: str) -> list[Row]:
        scope = (
            "coalesce(inventory = getvariable('inventory'), true) and coalesce(region = getvariable('region'), true)"
        )
        tables = [*self.warehouse.marts(), "fct_national_totals"]
        return self.warehouse.rows(query.format_map({name: f"(from {name} where {scope})" for name in tables}))

    def title(self) -> str:
        return (
            self.warehouse.select("dim_region", region=self.region)[0]["label"]
            if self.region
            else f"{len(self.regions)} regions"
        )

    def all(self, previous: Warehouse | None) -> list[Section]:
        sections = [self.summary()]
        if self.region:
            sections += [self.trends(), self.sources(), self.organics(), self.fuel_splits(), self.key_categories()]
            sections += [self.scenarios(), self.methods(), self.filled()]
        else:
            sections.append(self.overview())
        sections.append(self.findings())
        if previous:
            sections.append(self.recalculations(previous))
        return [
            section for section in sections if section.figures or section.tables or section.title == "Recalculations"
        ]

    def summary(self) -> Section:
        rows = self.rows(
            f"""
            select category || ' ' || label as "Category", gas as "Gas", year::text as "Year", sum(emissions_t) as "Tonnes",
                sum(co2e_t) as "t CO2e", case when count(*) = 1 then max(uncertainty_pct) end as "± %",
                case when count(emissions_t) = 0 then string_agg(distinct notation_key, ',')
                    when not bool_and(is_complete) then 'incomplete' end as "Note"
            from (from {{fct_emissions}} where year <= {self.year} qualify year = max(year) over (partition by category, gas))
            inner join dim_category using (category)
            left join (select inventory, region, year, category, gas, uncertainty_pct from fct_uncertainty where approach = 1)
                using (inventory, region, year, category, gas)
            where {IS_MAIN_GAS} group by category, label, gas, year order by 1, 2
            """
        )
        text = "Each category in its latest year. A figure is incomplete where a part of it is not estimated or is confidential."
        if self.region:
            for total in self._totals():
                interval = f"{number(total['lower_t'] / 1000)} to {number(total['upper_t'] / 1000)}"
                caveats = (
                    f" ({total['caveats']})".replace("(incomplete", "(which is incomplete") if total["caveats"] else ""
                )
                text = (
                    f"Greenhouse gases total {number(total['estimate_t'] / 1000)} kt CO2e in {self.year}"
                    f"{caveats}, with a 95 % interval of {interval}. {self._trend()}{text}"
                )
        reported = self.rows(
            f"""select category as "Category", name as "Name", gas as "Gas", amount_t as "t CO2e", uncertainty_pct as "± %"
            from {{fct_national_inventory}} where year = {self.year} and pool = 'CO2e' and not is_ours order by abs(amount_t) desc limit 15"""
        )
        return Section(
            "Summary",
            text,
            tables=_table("Our estimates", rows)
            + _table("The largest reported figures", reported if self.region else []),
        )

    def _totals(self) -> list[Row]:
        return self.rows(
            f"""select label, region, estimate_t, lower_t, upper_t, uncertainty_pct, {CAVEATS} as caveats
            from {{fct_uncertainty}} inner join dim_region using (region)
            inner join (from {{fct_national_totals}} where pool = 'CO2e') as totals using (region, year)
            where year = {self.year} and category = 'total' and gas = 'CO2e' and approach = 1 order by estimate_t desc"""
        )

    def _trend(self) -> str:
        return "".join(
            f"That is {row['trend_pct']:+.1f} % on {row['base_year']}, ± {row['uncertainty_pct']:.1f} points"
            + (". " if row.get("is_complete", True) else ", between totals that are not both complete. ")
            for row in self.rows(f"from {{fct_trend_uncertainty}} where approach = 1 and year = {self.year}")
        )

    def overview(self) -> Section:
        series = self.rows(
            "select year, category || ' ' || gas as name, sum(co2e_t) as amount from {fct_emissions} where co2e_t is not null group by all"
        )
        names = {
            "label": "Region",
            "region": "Code",
            "estimate_t": "t CO2e",
            "uncertainty_pct": "± %",
            "caveats": "Note",
        }
        regions = [{title: row[name] for name, title in names.items()} for row in self._totals()]
        figures = [("Our estimates, all regions together", charts.lines(series, "t CO2e"))] if series else []
        if largest := [{"name": row["Region"], "part": "total", "amount": row["t CO2e"]} for row in regions[:12]]:
            figures.append((f"The largest regions, {self.year}", charts.bars(largest, "t CO2e", ["total"])))
        text = "For the detail of one region, write the report with --region."
        return Section("Regions", text, figures, _table(f"Totals in {self.year}", regions))

    def trends(self) -> Section:
        rows = self.rows(
            f"""
            select case category when 'total' then 'Total' else category end || ' ' || gas as name, gas, year, estimate_t,
                lower_t, upper_t, coalesce(year >= first_projected_year, false) as is_projected
            from {{fct_uncertainty}} inner join dim_inventory using (inventory)
            where case when category = 'total' then gas = 'CO2e' else {HAS_TREND} end
            qualify approach = max(approach) over (partition by category, gas, year)
            order by category <> 'total', {CHART} <> category, category, gas, year
            """
        )
        figures = [(name, charts.trend(found, f"t {found[0]['gas']}")) for name, found in _by(rows, "name").items()]
        text = "The band is the 95 % interval: from Monte Carlo where it has been run, else from error propagation. Dashes are projections."
        return Section("Trends", text, figures)

    def sources(self) -> Section:
        rows = self.rows(
            f"""
            select {CHART} as part, year,
                case when rank <= 8 then label else 'Others' end as name, sum(co2e_t) as amount
            from (
                select *, dense_rank() over (partition by {CHART} order by size desc) as rank
                from (select *, sum(co2e_t) over (partition by category, source) as size from {{fct_emissions_by_source}} where co2e_t > 0)
            ) inner join dim_source using (source)
            group by all order by part
            """
        )
        return Section(
            "Sources",
            "Each source's share of its category's CO2e.",
            [(p, charts.shares(r)) for p, r in _by(rows, "part").items()],
        )

    def organics(self) -> Section:
        loads = self.rows(
            f"""from (from {{fct_wastewater_loads}} where year <= {self.year} and tow_kg > 0
            qualify year = max(year) over (partition by category)) inner join dim_source using (source) order by category, tow_kg desc"""
        )
        parts = ["drawn off as sludge", "broken down or retained", "discharged"]
        figures = []
        for category, rows in _by(loads, "category").items():
            bars = []
            for row in rows:
                discharged = row["effluent_tow_kg"] or 0
                sludge = min(row["sludge_kg"] or 0, row["tow_kg"] - discharged)
                amounts = (sludge, row["tow_kg"] - sludge - discharged, discharged)
                bars += [
                    {"name": row["label"], "part": part, "amount": kg / 1000}
                    for part, kg in zip(parts, amounts, strict=True)
                ]
            figures.append((f"{category}, {rows[0]['year']}", charts.bars(bars, f"t {rows[0]['tow_basis']}", parts)))
        names = {
            "category": "Category",
            "label": "Source",
            "tow_kg": "TOW, kg",
            "sludge_kg": "Sludge, kg",
            "tn_kg": "TN, kg",
            "weighted_mcf": "MCF",
        }
        table = _table("Loads", [{title: row[name] for name, title in names.items()} for row in loads])
        return Section("Flow of organics", "Where the organics that enter each pathway or industry go.", figures, table)

    def fuel_splits(self) -> Section:
        rows = self.rows(
            f"""select sector || ', ' || fuel as name, size_class as part, fuel_tj as amount, year from {{fct_fuel_splits}}
            where year <= {self.year} and fuel_tj > 0 qualify year = max(year) over ()"""
        )
        figures = (
            [(f"Fuel in {rows[0]['year']}", charts.bars(rows, "TJ, net", ["large", "medium", "small", "unsplit"]))]
            if rows
            else []
        )
        return Section("Fuel splits", "Fuel by size of plant. Unsplit fuel is at Tier 1.", figures)

    def key_categories(self) -> Section:
        rows = self.rows(
            f"""
            select category as "Category", name as "Name", gas as "Gas", max(amount_t) as "t CO2e",
                100 * max(share) filter (assessment = 'level' and approach = 1) as "Level, %",
                string_agg(upper(assessment[1]) || approach, ', ' order by assessment, approach) filter (is_key) as "Key by",
                max(tier)::text as "Tier"
            from {{fct_key_categories}} where year = {self.year} and pool = 'CO2e' and aggregation = 'detailed' and land_use
            group by category, name, gas having bool_or(is_key) order by 5 desc
            """
        )
        text = (
            "L is level and T trend; 1 and 2 are the approaches. Only what is estimated or reported here is assessed."
        )
        return Section("Key categories", text, tables=_table(f"Greenhouse gases in {self.year}, with land use", rows))

    def scenarios(self) -> Section:
        where, parameters = condition({"region": self.region})
        series = self.warehouse.rows(
            f"""select year, inventory as name, sum(co2e_t) as amount from fct_emissions
            where {where} and inventory in (select unnest([inventory, baseline]) from fct_scenarios) group by all having amount is not null""",
            parameters,
        )
        rows = self.warehouse.rows(
            f"""select inventory as "Scenario", baseline as "Baseline", year::text as "Year", category as "Category", gas as "Gas",
                difference_t as "Difference, t", difference_pct as "%" from fct_scenarios where {where} and abs(difference_pct) > 1e-9
            qualify year = max(year) over (partition by inventory) order by all""",
            parameters,
        )
        figures = [("Our estimates in each scenario", charts.lines(series, "t CO2e"))] if series else []
        if differences := self.warehouse.rows(
            f"""select year, inventory as name, sum(difference_co2e_t) as amount from fct_scenarios
            where {where} group by all having amount is not null""",
            parameters,
        ):
            figures.append(("Difference from the baseline", charts.lines(differences, "t CO2e")))
        return Section(
            "Scenarios", "Each scenario against its baseline.", figures, _table("Differences in the last year", rows)
        )

    def methods(self) -> Section:
        methods = self.rows(
            """select category as "Category", stage as "Stage", method as "Method", string_agg(distinct tier::text, ', ' order by tier::text) as "Tier",
                string_agg(distinct equation, ', ' order by equation) filter (equation <> 'none') as "Equations"
            from {fct_emission_terms} group by all order by all"""
        )
        of_pathways = ", ".join(literal(row["parameter"]) for row in seed("parameters") if row["needs"] == "pathway")
        of_gases = ", ".join(literal(row["parameter"]) for row in seed("parameters") if "gas" in row["needs"].split())
        factors = self.rows(
            f"""
            select parameter as "Parameter",
                concat_ws(
                    ': ',
                    string_agg(distinct used_for, ', ' order by used_for),
                    string_agg(distinct burning, ', ' order by burning)
                ) as "Used for",
                value as "Value", unit as "Unit", [low, high] as "95 % range", origin as "Origin", reference as "Source"
            from (from {{fct_emission_terms}} where year <= {self.year} and {IS_MAIN_GAS} and gas <> 'CO2_biogenic'
                qualify year = max(year) over (partition by category))
            inner join fct_term_factors using (term_id),
            lateral (
                select
                    case when parameter in ({of_pathways}) then concat_ws(' ', category, pathway)
                        when parameter like '%discharge' then coalesce(discharge, source) else source end as used_for,
                    case when parameter in ({of_gases}) then concat_ws(' ', gas, fuel, size_class) else fuel end as burning
            )
            where not is_activity and origin <> 'constant' and split_id is null and parameter <> 'floor'
            group by parameter, value, unit, low, high, origin, reference order by all
            """
        )
        for row in factors:
            low, high = row["95 % range"]
            row["95 % range"] = f"{number(low)} to {number(high)}" if high > low else None
        text = "plumebook explain shows any one figure, and any other pollutant, down to its input rows."
        return Section(
            "Methods and factors",
            text,
            tables=_table("Methods", methods) + _table("Factors in the latest year", factors),
        )

    def filled(self) -> Section:
        rows = self.rows(
            f"""
            select replace(series_key, '|', ' ') as "Series", filled_by as "Filled by", {YEARS} as "Between",
                count(*) as "Years", max(r_squared) as "R²"
            from {{fct_series}}
            where origin = 'filled' and (size_class is null or (sector, fuel) in (
                select (sector, fuel) from {{fct_fuel_splits}} where size_class <> 'unsplit'))
            group by series_key, filled_by order by all
            """
        )
        return Section(
            "Filled values", "Years that the inputs do not give.", tables=_table("Series with filled years", rows)
        )

    def findings(self) -> Section:
        rows = self.rows(
            """select case when is_accepted then 'accepted' else severity end as "Kind", check_name as "Check", count(*) as "Count",
                min(concat_ws(': ', nullif(concat_ws(', row ', input_file, input_row), ''), message)) as "Example", accepted_reason as "Accepted because"
            from {fct_findings} group by severity, check_name, is_accepted, accepted_reason order by severity desc, is_accepted, check_name"""
        )
        return Section("Findings", "One row for each kind; fct_findings has them all.", tables=_table("Checks", rows))

    def recalculations(self, previous: Warehouse) -> Section:
        result = diff.compare(diff.Side(previous, None), diff.Side(self.warehouse, self.inventory), self.region)
        causes = defaultdict(list)
        for row in sorted(result.causes, key=lambda row: -abs(row["change_t"])):
            causes[row["region"], row["year"], row["category"], row["gas"]].append(
                f"{row['cause']} {row['change_t']:+.4g}"
                if row["change_t"]
                else f"{row['cause']} {row['change_co2e_t']:+.4g} CO2e"
            )
        rows = [
            {"Region": row["region"], "Year": str(row["year"]), "Category": row["category"], "Gas": row["gas"]}
            | {
                "Old, t": row["old_key"] or row["old_t"],
                "New, t": row["new_key"] or row["new_t"],
                "%": row["difference_pct"],
            }
            | {"Causes, t": ", ".join(causes[row["region"], row["year"], row["category"], row["gas"]])}
            for row in sorted(result.totals, key=lambda row: -row["year"])
        ]
        text = f"Against {previous.path.name}. " + (
            "The causes add up to each difference." if rows else "No emission has changed."
        )
        return Section("Recalculations", text, tables=_table("Changes", rows))
