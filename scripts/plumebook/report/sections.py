"""What the report says: each section as a query or two, a sentence, charts and tables."""

from plumebook.recalculation import Recalculation, Side, compare
from plumebook.report import categories, charts, coverage, energy, explanations, recalculations
from plumebook.report.parts import MOST_ROWS, YEARS, Scope, Section, Table, by, table
from plumebook.views import CHART, HAS_TREND, IS_MAIN_GAS
from plumebook.warehouse import CAVEATS, Row, Warehouse, condition

__all__ = ["MOST_ROWS", "YEARS", "Section", "Sections", "Table"]

MOST_CHARTS = 12
MOST_BARS = 25


class Sections(Scope):
    def title(self) -> str:
        return (
            self.warehouse.select("dim_region", region=self.region)[0]["label"]
            if self.region
            else f"{len(self.regions)} regions"
        )

    def all(self, previous: Warehouse | None) -> list[Section]:
        sections = [self.summary()]
        changes = self._changes(previous) if previous else None
        if previous and changes:
            sections.append(recalculations.section(changes, previous))
            sections[-1].tables[:0] = explanations.tables(self, "recalculation", "The compiler's reasons")
        if self.region:
            sections += [self.trends(), self.sources(), self.organics(), self.fuel_splits(), self.decay()]
            sections += [energy.reference_approach(self), energy.bunkers(self)]
            sections += [self.key_categories(), self.scenarios(), self.methods(), self.filled()]
        else:
            sections.append(self.overview())
        sections += [explanations.section(self, bool(changes)), self.findings(), self.account()]
        if self.region:
            sections.append(categories.section(self, changes))
        return [
            each
            for each in sections
            if each.figures or each.tables or each.parts or each.title in ("Summary", "Recalculations")
        ]

    def _changes(self, previous: Warehouse) -> Recalculation:
        return compare(Side(previous, None), Side(self.warehouse, self.inventory), self.region)

    def summary(self) -> Section:
        rows = self.rows(
            f"""
            select category || ' ' || label as "Category", gas as "Gas", year::text as "Year", sum(emissions_t) as "Tonnes",
                sum(co2e_t) as "t CO2e", case when count(*) = 1 then max(uncertainty_pct) end as "± %",
                case when count(emissions_t) = 0 then string_agg(distinct notation_key, ',')
                    when not bool_and(is_complete) then 'incomplete' end as "Note"
            from (from {{summable}} where year <= {self.year} qualify year = max(year) over (partition by category, gas))
            inner join (from dim_category where crt_code is not null) using (category)
            left join (select inventory, region, year, category, gas, uncertainty_pct from fct_uncertainty where approach = 1)
                using (inventory, region, year, category, gas)
            where {IS_MAIN_GAS} group by category, label, gas, year order by 1, 2
            """
        )
        totals = self._totals() if self.region else []
        text, points = coverage.headline(self, totals[0] if totals else None)
        points.append("A figure is incomplete where a part of it is not estimated or is confidential.")
        reported = self.rows(
            f"""select category as "Category", name as "Name", gas as "Gas", amount_t as "t CO2e", nullif(uncertainty_pct, 0) as "± %"
            from {{fct_national_inventory}} where year = {self.year} and pool = 'CO2e' and not is_ours order by abs(amount_t) desc limit 15"""
        )
        if len(rows) > MOST_BARS:
            rows = self._by_category() or rows
        tables = table("Our estimates, each in its latest year", rows)
        if self.region:
            tables = coverage.tables(self) + tables + table("The largest reported figures", self.named(reported))
        return Section("Summary", text, points=points, tables=tables)

    def _by_category(self) -> list[Row]:
        """The greenhouse gases alone, in one row for each category. Its own section has each gas and pollutant."""
        return self.rows(
            f"""
            select category || ' ' || label as "Category", year::text as "Year", string_agg(distinct gas, ', ' order by gas) as "Gases",
                round(sum(co2e_t)) as "t CO2e", case when count(distinct region) = 1 then max(uncertainty_pct) end as "± %",
                case when count(co2e_t) = 0 then string_agg(distinct notation_key, ',')
                    when not bool_and(is_complete) then 'incomplete' end as "Note"
            from (from {{summable}} where year <= {self.year} and gas in ('CO2', 'CH4', 'N2O') qualify year = max(year) over (partition by category))
            inner join (from dim_category where crt_code is not null) using (category)
            left join (select inventory, region, year, category, uncertainty_pct from fct_uncertainty where approach = 1 and gas = 'CO2e')
                using (inventory, region, year, category)
            group by category, label, year order by 1
            """
        )

    def _totals(self) -> list[Row]:
        return self.rows(
            f"""select label, region, estimate_t, lower_t, upper_t, uncertainty_pct, {CAVEATS} as caveats
            from {{fct_uncertainty}} inner join dim_region using (region)
            inner join (from {{fct_national_totals}} where pool = 'CO2e') as totals using (region, year)
            where year = {self.year} and category = 'total' and gas = 'CO2e' and approach = 1 order by estimate_t desc"""
        )

    def overview(self) -> Section:
        series = self.rows(
            "select year, category || ' ' || gas as name, sum(co2e_t) as amount from {summable} where co2e_t is not null group by all"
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
        return Section("Regions", text, figures, table(f"Totals in {self.year}", regions))

    def trends(self) -> Section:
        rows = self.rows(
            f"""
            select case category when 'total' then 'All that is covered,' else category end || ' ' || gas as name, gas, year, estimate_t,
                lower_t, upper_t, coalesce(year >= first_projected_year, false) as is_projected
            from {{fct_uncertainty}} inner join dim_inventory using (inventory)
            where case when category = 'total' then gas = 'CO2e' else {HAS_TREND} end
            qualify approach = max(approach) over (partition by category, gas, year)
            order by category <> 'total', {CHART} <> category, category, gas, year
            """
        )
        series = by(rows, "name")
        if len(series) > MOST_CHARTS:
            whole = [name for name in series if name.endswith("CO2e")]
            series = {
                name: series[name]
                for name in sorted(whole, key=lambda name: -abs(series[name][-1]["estimate_t"]))[:MOST_CHARTS]
            }
        figures = [(name, charts.trend(found, f"t {found[0]['gas']}")) for name, found in series.items()]
        text = "The band is the 95 % interval: from Monte Carlo where it has been run, else from error propagation. Dashes are projections."
        text += " Where there are many categories, these are the largest."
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
            [(part, charts.shares(own)) for part, own in by(rows, "part").items() if len(by(own, "name")) > 1],
        )

    def organics(self) -> Section:
        loads = self.rows(
            f"""from (from {{fct_wastewater_loads}} where year <= {self.year} and tow_kg > 0
            qualify year = max(year) over (partition by category)) inner join dim_source using (source) order by category, tow_kg desc"""
        )
        parts = ["drawn off as sludge", "broken down or retained", "discharged", "unknown"]
        figures = []
        for category, rows in by(loads, "category").items():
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
        listed = table("Loads", [{title: row[name] for name, title in names.items()} for row in loads])
        return Section(
            "Flow of organics", "Where the organics that enter each pathway or industry go.", figures, listed
        )

    def fuel_splits(self) -> Section:
        rows = self.rows(
            f"""select sector || ', ' || fuel as name, size_class as part, fuel_tj as amount, year from {{fct_fuel_splits}}
            where year <= {self.year} and fuel_tj > 0 qualify year = max(year) over ()"""
        )
        sizes = {name: sum(row["amount"] for row in found) for name, found in by(rows, "name").items()}
        largest = sorted(sizes, key=lambda name: -sizes[name])[:MOST_BARS]
        rows = [row for row in rows if row["name"] in largest]
        figures = (
            [(f"Fuel in {rows[0]['year']}", charts.bars(rows, "TJ, net", ["large", "medium", "small", "unsplit"]))]
            if rows
            else []
        )
        return Section("Fuel splits", "The largest uses of fuel, by size of plant where that is known.", figures)

    def decay(self) -> Section:
        figures = []
        for title, unit, column in (
            ("Deposits", "t", "deposited_t"),
            ("CH4 generated by their decay", "t CH4", "ch4_generated_t"),
        ):
            rows = self.rows(
                f"select year, replace(site, '_', ' ') as name, sum({column}) as amount from {{fct_landfill_decay}} group by all having amount is not null"
            )
            figures += [(title, charts.lines(rows, unit))] if rows else []
        if cohorts := self.rows(
            f"select deposit_year as year, replace(source, '_', ' ') as name, ch4_generated_t as amount from {{fct_landfill_cohorts}} where year = {self.year}"
        ):
            figures.append((f"The CH4 of {self.year}, by year of deposit", charts.lines(cohorts, "t CH4")))
        return Section("Landfills", "Waste goes on decaying for decades after it is deposited.", figures)

    def account(self) -> Section:
        rows = self.warehouse.rows(
            """select input_file as "File", replace(fate, '_', ' ') as "Fate", sum(figures)::int as "Figures",
                if(count(distinct coalesce(unit, '')) = 1 and fate <> 'used', sum(amount), null) as "Amount",
                if(count(distinct unit) = 1 and fate <> 'used', min(unit), null) as "Unit",
                left(string_agg(distinct reason, '; ' order by reason), 300) as "Why"
            from fct_input_account where coalesce(region = getvariable('region'), true)
            group by input_file, fate order by fate <> 'unmapped', input_file, fate <> 'used', fate"""
        )
        return Section(
            "Account of inputs",
            "What became of every figure. fct_input_account has it by year and unit.",
            tables=table("Figures", rows),
        )

    def key_categories(self) -> Section:
        rows = self.rows(
            f"""
            select category as "Category", name as "Name", gas as "Gas", max(amount_t) as "t CO2e",
                100 * max(share) filter (assessment = 'level' and approach = 1) as "Level, %",
                string_agg(upper(assessment[1]) || approach, ', ' order by assessment, approach) filter (is_key) as "Key by",
                case when count_if(approach = 2 and is_assessed) = 0 then 'not assessed' end as "Approach 2",
                max(tier)::text as "Tier"
            from {{fct_key_categories}} where year = {self.year} and pool = 'CO2e' and aggregation = 'grouped' and land_use
            group by category, name, gas having bool_or(is_key) order by 5 desc
            """
        )
        threshold = self.warehouse.select("dim_inventory", inventory=self.inventory)[0]["key_category_threshold"]
        text = (
            f"The rows are those of the CRT's Table 7. L is level and T trend; 1 and 2 are the approaches. Approach 1 ends"
            f" at {100 * threshold:g} %. Approach 2 does not assess a row that has no uncertainty."
        )
        return Section(
            "Key categories", text, tables=table(f"Greenhouse gases in {self.year}, with land use", self.named(rows))
        )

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
            "Scenarios", "Each scenario against its baseline.", figures, table("Differences in the last year", rows)
        )

    def methods(self) -> Section:
        methods = self.rows(
            """select category as "Category", stage as "Stage", method as "Method", string_agg(distinct tier::text, ', ' order by tier::text) as "Tier",
                string_agg(distinct equation, ', ' order by equation) filter (equation <> 'none') as "Equations"
            from {fct_emission_terms} group by all order by all"""
        )
        text = "Each category's own section has its factors. plumebook explain shows any one figure, down to its input rows."
        return Section("Methods and factors", text, tables=table("Methods", methods))

    def filled(self) -> Section:
        rows = self.rows(
            f"""
            select if(input_table = 'factors', 'factors ' || parameter, replace(series_key, '|', ' ')) as "Series",
                filled_by as "Filled by", {YEARS} as "Between", count(*) as "Values", max(r_squared) as "R²"
            from {{fct_series}}
            where origin = 'filled' and (size_class is null or (sector, fuel) in (
                select (sector, fuel) from {{fct_fuel_splits}} where size_class <> 'unsplit'))
            group by 1, 2 order by all
            """
        )
        return Section(
            "Filled values", "Years that the inputs do not give.", tables=table("Series with filled years", rows)
        )

    def findings(self) -> Section:
        rows = self.rows(
            """select case when is_accepted then 'accepted' else severity end as "Kind", check_name as "Check", count(*) as "Count",
                max(at_stake_co2e_t) as "At stake, t CO2e",
                first(concat_ws(': ', nullif(concat_ws(', row ', input_file, input_row), ''), message)
                    order by at_stake_co2e_t desc nulls last, message) as "Example",
                accepted_reason as "Accepted because"
            from {fct_findings} group by severity, check_name, is_accepted, accepted_reason
            order by severity desc, is_accepted, 4 desc nulls last, check_name"""
        )
        return Section(
            "Findings",
            "One row for each kind, with its largest case; fct_findings has them all.",
            tables=table("Checks", rows),
        )

    def recalculations(self, previous: Warehouse) -> Section:
        return recalculations.section(self._changes(previous), previous)
