"""Goes through the sheets of each file, and gives the tables of those that are balances."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from plumebook.reader.balances.cells import CellReader
from plumebook.reader.balances.context import Context, Stated, file_of, read_titles, settle_keys
from plumebook.reader.balances.figures import is_figure
from plumebook.reader.balances.layout import Layout, Table, year_of
from plumebook.reader.balances.meanings import AXES, Vocabulary
from plumebook.reader.balances.recognition import is_named
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid

ROWS_SAMPLED = 200


@dataclass
class Sheets:
    """`extracts` has the file, year and region of each row of that table, and `regions` those of the user by name."""

    grids: list[Grid]
    extracts: list[tuple[str, ...]]
    regions: dict[str, str]
    vocabulary: Vocabulary
    findings: Findings

    def tables(self) -> Iterator[list[Context]]:
        by_file = defaultdict(list)
        for grid in self.grids:
            by_file[file_of(grid)].append(grid)
        for file, grids in by_file.items():
            sheets = list(self._of_file(grids))
            as_titled = [replace(context, keys=dict(context.keys)) for sheet in sheets for context in sheet]
            for context in (context for sheet in sheets for context in sheet):
                settle_keys(context, self._stated(context.grid), as_titled)
            if sheets and not any(map(is_named, (Path(file).stem, *(grid.name for grid in grids)))):
                message = "Recognised as an energy balance (fuel_use, fuel_supply)."
                self.findings.add("note", "extract", message, file, cause="recognised")
            yield from sheets

    def _of_file(self, grids: list[Grid]) -> Iterator[list[Context]]:
        """Beside sheets that have known labels, one that has none is no balance."""
        said: set[tuple[str, str]] = set()
        layouts = [Layout(grid, self.vocabulary) for grid in grids]
        tables = [list(layout.tables()) for layout in layouts]
        known = [bool(found) and _has_known_labels(layout) for layout, found in zip(layouts, tables, strict=True)]
        for layout, found, is_known in zip(layouts, tables, known, strict=True):
            grid = layout.grid
            report = Report(grid.file, self.findings, said)
            try:
                if grid.is_hidden:
                    message = "this sheet is hidden, and is left out. Unhide it to use it."
                    self.findings.add("warning", "hidden_sheet", message, grid.file)
                elif grid.fault:
                    raise Refusal("unreadable", grid.fault)
                elif any(known) and not is_known and not is_named(grid.name):
                    self._leave_out(layout)
                elif contexts := self._contexts(layout, found, report):
                    yield contexts
            except Refusal as refusal:
                report.refuse(refusal)

    def _contexts(self, layout: Layout, tables: list[Table], report: Report) -> list[Context]:
        cells = [CellReader(layout, table, self.regions, report).read() for table in tables]
        contexts = [Context(each, layout.grid, report) for each in cells if any(any(row) for _, _, row in each.rows)]
        if contexts:
            read_titles(contexts, self.vocabulary, self.regions)
        elif _count_figures(layout):
            message = "no table was found. Put the flows down the side, and the fuels across the top."
            raise Refusal("no_header", message, Place(int(layout.grid.lines[0])))
        return contexts

    def _leave_out(self, layout: Layout) -> None:
        file = layout.grid.file
        if figures := _count_figures(layout):
            message = "this sheet has no known fuel or no known sector, so it is taken for no balance and is left out."
            self.findings.add("warning", "unknown_table", message, file)
            reason = "not a table or an extract"
            self.findings.account.append(
                {"input_file": file, "fate": "outside_scope", "reason": reason, "figures": figures}
            )

    def _stated(self, grid: Grid) -> Stated:
        found, file = Stated(), file_of(grid).casefold()
        levels = {"": found.any_file, grid.file.casefold(): found.sheet, file: found.file, Path(file).stem: found.file}
        for name, year, region in sorted(self.extracts):
            given = {key: value for key, value in (("year", year), ("region", region)) if value}
            levels.get(name.casefold(), {}).update(given)
        return found


def _count_figures(layout: Layout) -> int:
    return sum(is_figure(cell) and not year_of(cell) for row in layout.rows for cell in row)


def _has_known_labels(layout: Layout) -> bool:
    """Whether a sheet that is shown has, with its name, both a flow and a fuel that are known."""
    texts = {cell for row in layout.rows[:ROWS_SAMPLED] for cell in row} | {layout.grid.name}
    readings = [layout.reading(axis, text) for text in texts for axis in layout.axes(text)]
    axes = {reading.meaning.axis for reading in readings if reading and reading.meaning.code}
    return axes == set(AXES) and not layout.grid.is_hidden
