"""Which sections the report has, and in what order. Each is written by a module of its own."""

from plumebook.recalculation import Recalculation, Side, compare
from plumebook.report import (
    categories,
    coverage,
    energy,
    explanations,
    key_categories,
    recalculations,
    records,
    regions,
    scenarios,
    sources,
    summary,
    trends,
)
from plumebook.report.parts import MOST_ROWS, YEARS, Scope, Section, Table
from plumebook.warehouse import Warehouse

__all__ = ["MOST_ROWS", "YEARS", "Section", "Sections", "Table"]


class Sections(Scope):
    def title(self) -> str:
        if self.region:
            return self.warehouse.select("dim_region", region=self.region)[0]["label"]
        return f"{len(self.regions)} regions"

    def all(self, previous: Warehouse | None) -> list[Section]:
        """The summary and the recalculations, and the others where they have something to show."""
        opening = [self.summary()]
        changes = self._changes(previous) if previous else None
        if previous and changes:
            opening.append(recalculations.section(changes, previous, self))
            opening[-1].tables[:0] = explanations.tables(self, "recalculation", "The compiler's reasons")
        if self.region:
            sections = [self.trends(), trends.pollutants(self), coverage.section(self)]
            sections += [self.sources(), self.organics(), self.fuel_splits(), self.decay()]
            sections += [energy.reference_approach(self), energy.bunkers(self)]
            sections += [self.key_categories(), self.scenarios(), self.methods(), self.filled()]
        else:
            sections = [self.overview()]
        sections += [explanations.section(self, bool(changes)), self.findings(), self.account()]
        if self.region:
            sections.append(categories.section(self, changes))
        return opening + [each for each in sections if each.figures or each.wide_figures or each.tables or each.parts]

    def _changes(self, previous: Warehouse) -> Recalculation:
        return compare(Side(previous, None), Side(self.warehouse, self.inventory), self.region)

    def summary(self) -> Section:
        return summary.section(self) if self.region else regions.opening(self)

    def overview(self) -> Section:
        return regions.section(self)

    def trends(self) -> Section:
        return trends.section(self)

    def sources(self) -> Section:
        return sources.shares(self)

    def organics(self) -> Section:
        return sources.organics(self)

    def fuel_splits(self) -> Section:
        return sources.fuel_splits(self)

    def decay(self) -> Section:
        return sources.decay(self)

    def key_categories(self) -> Section:
        return key_categories.section(self)

    def scenarios(self) -> Section:
        return scenarios.section(self)

    def methods(self) -> Section:
        return records.methods(self)

    def filled(self) -> Section:
        return records.filled(self)

    def findings(self) -> Section:
        return records.findings(self)

    def account(self) -> Section:
        return records.account(self)

    def recalculations(self, previous: Warehouse) -> Section:
        return recalculations.section(self._changes(previous), previous, self)
