"""Finds the tables of a sheet: their titles, their header rows, their columns of labels and their columns of figures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from plumebook.reader.balances.figures import is_figure
from plumebook.reader.balances.meanings import AXES, Reading, Vocabulary, column_role, key
from plumebook.reader.balances.titles import fuel_unit, is_remark, name_and_unit
from plumebook.reader.grid import HEAD_ROWS, Grid
from plumebook.reader.headers import column_name, header_year
from plumebook.reader.schema import tables

# The columns of fuel_use that a balance may have besides its labels and its figures.
PASSED_ON = ("basis", "note", "reference", "low", "high")
KEYS = ("region", "year", "unit", "inventory", "code", *PASSED_ON)


@dataclass
class Table:
    """Rows are counted in the grid, from zero. `roles` says what each column of keys holds."""

    titles: list[int]
    header: list[int]
    body: list[int] = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)
    labels: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)
    spare: list[int] = field(default_factory=list)


@lru_cache(maxsize=10_000)
def year_of(text: str) -> str:
    year = header_year(text) if len(text) < 30 else ""
    return year if re.fullmatch(r"19[5-9]\d|20\d\d", year) else ""


class Layout:
    def __init__(self, grid: Grid, vocabulary: Vocabulary) -> None:
        self.grid, self.vocabulary = grid, vocabulary
        self.rows = [list(row) for row in zip(*(column.to_pylist() for column in grid.columns), strict=True)]

    def axes(self, text: str) -> list[str]:
        """The axes on which a cell is a known label."""
        if not text or is_figure(text):
            return []
        return [axis for axis in AXES if self.reading(axis, text)]

    def reading(self, axis: str, text: str) -> Reading | None:
        return self.vocabulary.read(axis, name_and_unit(text)[0])

    def tables(self) -> Iterator[Table]:
        start, anchor = 0, self._first_header()
        while anchor is not None:
            table = self._table(start, anchor)
            if not table.values:
                return
            following = next((at for at in table.body if self._is_next_header(at, table)), None)
            end = len(self.rows) if following is None else self._start_of_titles(following, table)
            yield table if following is None else self._table(start, anchor, end)
            start, anchor = end, following

    def _first_header(self) -> int | None:
        """The first row that has labels or years across; failing that, the one with the most words."""
        counts = []
        for at, row in enumerate(self.rows[:HEAD_ROWS]):
            cells = [cell for cell in row if cell]
            beside = [cell for cell in row[1:] if cell]
            is_statement = len(cells) == 2 and (cells[0].endswith(":") or self._is_key_and_value(cells))
            if not beside or is_statement or is_remark(cells[0]) and len(cells) < 3:
                counts.append(0)
            elif self._is_data(row):
                break
            elif any(map(self.axes, beside)) or self._has_years(beside) or "value" in map(column_role, beside):
                return at
            else:
                counts.append(sum(not is_figure(cell) or bool(year_of(cell)) for cell in beside))
        return counts.index(max(counts)) if any(counts) else None

    def _is_key_and_value(self, cells: list[str]) -> bool:
        return column_role(cells[0]) in ("year", "region", "unit") and not self.axes(cells[1])

    def _is_data(self, row: list[str]) -> bool:
        first = next((at for at, cell in enumerate(row) if self.axes(cell) and not column_role(cell)), len(row))
        figures = [cell for cell in row[first:] if is_figure(cell) or year_of(cell)]
        return bool(figures) and not self._has_years(figures)

    @staticmethod
    def _has_years(cells: list[str]) -> bool:
        """Whether all the figures among the cells are years, and there are several."""
        is_all = all(year_of(cell) or not is_figure(cell) for cell in cells)
        return is_all and len(set(map(year_of, cells)) - {""}) > 1

    def _table(self, start: int, anchor: int, end: int | None = None) -> Table:
        below = range(anchor + 1, len(self.rows) if end is None else end)
        table = Table([], [anchor])
        self._name_keys(table, [anchor])
        first = self._first_value_column(table, anchor, below)
        for at in below:
            if not self._continues_header(self.rows[at], first, table):
                break
            table.header.append(at)
        for at in reversed(range(start, anchor)):
            if table.header[0] == at + 1 and self._is_upper_header(self.rows[at], first):
                table.header.insert(0, at)
        table.titles = [at for at in range(start, table.header[0]) if any(self.rows[at])]
        table.body = [at for at in below if at > table.header[-1] and any(self.rows[at])]
        self._name_keys(table, table.header)
        self._sort_columns(table, first)
        table.header = [at for at in table.header if not self._is_numbering(self.rows[at][first:])]
        return table

    def _name_keys(self, table: Table, header: list[int]) -> None:
        for row in (self.rows[at] for at in header):
            for column, text in enumerate(row):
                role = column_role(text) or column_name(text, tables()["fuel_use"]) if text else ""
                if role in KEYS and (role == "code" or role not in table.roles.values()):
                    table.roles.setdefault(column, role)
        # "Unit" or "Year" also names a row of the header, in the corner above the labels.
        for column in [column for column, role in table.roles.items() if role != "note" and role != "reference"]:
            cells = [row[column] for row in self.rows[header[-1] + 1 : header[-1] + HEAD_ROWS] if row[column]]
            has_others = any(_names_axis(cell) for at in header for cell in self.rows[at])
            is_labels = 2 * sum(bool(self.axes(cell)) for cell in cells) > len(cells) and not has_others
            if is_labels or any(column_role(self.rows[at][column]) in AXES for at in header):
                del table.roles[column]

    def _first_value_column(self, table: Table, anchor: int, below: range) -> int:
        """The first column that is not a key, has no labels, and has figures or a header that calls for them."""
        rows = [self.rows[at] for at in below[: 5 * HEAD_ROWS]]
        rows = [row for row in rows if any(map(is_figure, row[1:]))] or rows
        if self._has_labels_last(table, anchor, below):
            return 0
        has_labels = False
        for column, header in enumerate(self.rows[anchor]):
            cells = [row[column] for row in rows if row[column]]
            if column in table.roles:
                continue
            is_named = bool(self.axes(header) or year_of(header) or column_role(header) == "value")
            known, figures = sum(bool(self.axes(cell)) for cell in cells), sum(map(is_figure, cells))
            if column == 0 and cells or known > figures or 2 * figures < len(cells) and not (is_named and has_labels):
                has_labels = has_labels or 2 * figures < len(cells)
            elif is_named and column or figures and has_labels and not self._is_key(header, cells, rows, column):
                return column
        return len(self.rows[anchor])

    def _has_labels_last(self, table: Table, anchor: int, below: range) -> bool:
        """Whether the figures come first in each row, and its label after them."""
        rows = [
            [cell for at, cell in enumerate(self.rows[row]) if cell and at not in table.roles] for row in below[:20]
        ]
        rows = [row for row in rows if any(map(is_figure, row))]
        has_header = any(map(_names_axis, self.rows[anchor][1:])) and not _names_axis(self.rows[anchor][0])
        return (
            has_header
            and bool(rows)
            and all(all(map(is_figure, row[:-2] or row[:1])) and not is_figure(row[-1]) for row in rows)
        )

    def _is_key(self, header: str, cells: list[str], rows: list[list[str]], column: int) -> bool:
        """A column of numbers without a header, such as years, to the left of a column of labels."""
        return not header and any(self.axes(cell) for row in rows[:5] for cell in row[column + 1 :])

    def _continues_header(self, row: list[str], first: int, table: Table) -> bool:
        cells = [cell for column, cell in enumerate(row) if cell and column >= first and column not in table.roles]
        figures = [cell for cell in cells if is_figure(cell)]
        is_labelled = any(self.axes(cell) and not column_role(cell) for cell in row[:first])
        if not figures:
            is_known = any(self.axes(cell) or fuel_unit(cell) for cell in cells)
            return is_known or bool(cells) and not is_labelled
        is_keyed = any(cell and not column_role(cell) and not fuel_unit(cell) for cell in row[:first])
        return not is_keyed and (all(map(year_of, figures)) or self._is_numbering(cells))

    @staticmethod
    def _is_numbering(cells: list[str]) -> bool:
        numbers = [int(cell.strip("()")) for cell in cells if re.fullmatch(r"\(?\d{1,3}\)?", cell)]
        is_run = len(numbers) > 2 and numbers[0] < 4 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        return is_run and len(numbers) == sum(map(bool, cells))

    def _is_upper_header(self, row: list[str], first: int) -> bool:
        cells = [cell for cell in row[first:] if cell]
        is_statement = any(cell.endswith(":") or is_remark(cell) for cell in row if cell)
        return len(cells) > 1 and not is_statement and all(year_of(cell) or not is_figure(cell) for cell in cells)

    def _sort_columns(self, table: Table, first: int) -> None:
        rows = [self.rows[at] for at in table.body]
        rows = [row for row in rows if any(map(is_figure, row[first:]))] or rows
        columns = {
            column: _Column(
                [row[column] for row in rows if row[column] and (column >= first or key(row[column]))],
                [self.rows[at][column] for at in table.header if self.rows[at][column]],
                self,
            )
            for column in range(len(self.rows[0]))
            if column not in table.roles
        }
        right = [each for column, each in columns.items() if column >= first]
        # Where the figures stand under years, or under "Value", any other column of numbers is something else.
        is_long = len(table.header) == 1 and any(each.is_keyed for each in right)
        is_long = is_long and not any(each.is_fuel_or_flow for each in right)
        most_known = max((each.known for column, each in columns.items() if column < first), default=0)
        for column, each in columns.items():
            cells = each.cells
            if column >= first and (each.is_keyed if is_long else each.has_figures):
                table.values.append(column)
            elif cells and all(map(fuel_unit, cells)) and "unit" not in table.roles.values():
                table.roles[column] = "unit"
            elif cells and all(map(year_of, cells)) and "year" not in table.roles.values():
                table.roles[column] = "year"
            elif self._is_labels(table, column, each, most_known) if column < first else self._is_new_axis(table, each):
                table.labels.append(column)
            elif cells:
                table.spare.append(column)
        # Labels that are all unknown.
        words = [column for column in table.spare if column < first and not all(map(is_figure, columns[column].cells))]
        if words and not any(columns[column].known or columns[column].names_axis for column in table.labels):
            table.spare.remove(words[-1])
            table.labels = sorted([*table.labels, words[-1]])

    def _is_labels(self, table: Table, column: int, found: "_Column", most_known: int) -> bool:
        """Labels, or headings, which may stand in rows without figures. A column of codes has few that are known."""
        if not found.cells:
            return any(key(self.rows[at][column]) for at in table.body[: len(table.body) // 2])
        if all(map(is_figure, found.cells)):
            return False
        distinct = len(set(found.cells))
        is_known = found.known and (found.known == most_known or 4 * found.known > len(found.cells))
        return bool(is_known) or 2 * distinct < len(found.cells) or found.names_axis

    def _is_new_axis(self, table: Table, found: "_Column") -> bool:
        """Whether a column to the right of the figures has the table's flows or fuels, and not their translation."""
        taken = {column_role(self.rows[at][column]) for at in table.header for column in table.labels}
        return found.names_axis and taken != {""} and not taken & set(map(column_role, found.headers)) - {""}

    def _is_next_header(self, at: int, table: Table) -> bool:
        row = self.rows[at]
        cells = [row[column] for column in table.values if row[column]]
        if not cells or not any(map(is_figure, cells)):
            return any(self.axes(cell) or column_role(cell) == "value" for cell in cells)
        if not self._has_years(cells):
            return False
        has_years = any(self._has_years([self.rows[own][column] for column in table.values]) for own in table.header)
        is_labelled = any(self.axes(row[column]) and not column_role(row[column]) for column in table.labels)
        is_repeated = any(
            [self.rows[own][column] for column in table.values if row[column]] == cells for own in table.header
        )
        return has_years and (is_repeated or not is_labelled)

    def _start_of_titles(self, anchor: int, table: Table) -> int:
        """The rows without figures above a later header are its titles, but for blank rows of the earlier table."""
        start = anchor
        while start - 1 > table.header[-1]:
            row = self.rows[start - 1]
            figures = [row[column] for column in table.values if is_figure(row[column])]
            is_labelled = any(self.axes(row[column]) for column in table.labels)
            is_apart = self.grid.lines[start - 1] > self.grid.lines[start - 2] + 1 or not any(self.rows[start - 2])
            if not all(map(year_of, figures)) or is_labelled and (figures or not is_apart):
                break
            start -= 1
        return start


class _Column:
    """What a column's headers, and its cells in the rows with figures, look like."""

    def __init__(self, cells: list[str], headers: list[str], layout: Layout) -> None:
        self.cells, self.headers = cells, headers
        self.known = sum(bool(layout.axes(cell)) for cell in cells)
        self.names_axis = any(map(_names_axis, headers))
        readings = [layout.reading(axis, text) for text in headers for axis in layout.axes(text)]
        self.is_fuel_or_flow = any(each and each.meaning.kind != "total" for each in readings) and not self.names_axis
        self.is_keyed = any(year_of(text) or column_role(text) == "value" for text in headers)
        is_named = bool(readings) or self.is_keyed
        self.has_figures = any(map(is_figure, cells)) or is_named and not self.known or bool(headers) and not cells


def _names_axis(header: str) -> bool:
    return column_role(header) in AXES
