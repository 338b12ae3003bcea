"""Gives each cell of a table its flow, fuel, region, year and unit, from wherever the sheet states them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from plumebook.errors import counted
from plumebook.reader.balances.figures import NIL, is_figure
from plumebook.reader.balances.layout import PASSED_ON, Layout, Table, year_of
from plumebook.reader.balances.meanings import AXES, column_role, key
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.balances.titles import (
    basis_in,
    country,
    fuel_unit,
    is_remark,
    name_and_unit,
    part_of_year,
    said,
    without_basis,
)
from plumebook.reader.grid import shown
from plumebook.reader.layout import column_letters
from plumebook.reader.remarks import MULTIPLIER, is_unit
from plumebook.reader.spellings import fold
from plumebook.reader.totals import TOTAL

# A row without figures that has more words than this is a sentence, and not a heading.
LONGEST_HEADING = 9


class Label(NamedTuple):
    """A flow or a fuel as it is written. `turn` tells apart the rows that have the same words."""

    text: str
    headings: tuple[str, ...] = ()
    turn: int = 0
    # The headings stand in its own row or column, and are not carried over from an earlier one.
    is_sure: bool = False


@dataclass
class Side:
    """What the labels of one row, or the headers of one column, say about its cells."""

    place: Place
    labels: dict[str, Label] = field(default_factory=dict)
    keys: dict[str, str] = field(default_factory=dict)
    units: list[str] = field(default_factory=list)
    # The unit of a line above it, which holds where the row and the column state none.
    usual_unit: str = ""


@dataclass
class Cells:
    """A table as its rows and its columns. The cell of a row and a column is in `texts` of the row."""

    rows: list[tuple[Side, list[Side], list[str]]] = field(default_factory=list)
    titles: list[tuple[int, str]] = field(default_factory=list)
    footnotes: list[tuple[int, str]] = field(default_factory=list)
    # The axis that neither side gives, or both if there are no labels at all.
    lacking: list[str] = field(default_factory=list)
    has_both_down: bool = False


@dataclass
class _Headings:
    """Headings without a year or region, among rows that all have theirs. Each year under them gets them once."""

    waiting: list[tuple[Place, dict[str, Label]]] = field(default_factory=list)
    served: set[object] = field(default_factory=set)
    labels: set[Label] = field(default_factory=set)
    seen: set[object] = field(default_factory=set)

    def add(self, place: Place, labels: dict[str, Label]) -> None:
        if self.served:
            self.waiting, self.served, self.labels = [], set(), set()
        self.waiting.append((place, labels))

    def due(self, keys: object, labels: dict[str, Label]) -> list[tuple[Place, dict[str, Label]]]:
        is_under = not self.served or keys in self.seen or self.labels.issuperset(labels.values())
        is_due = is_under and keys not in self.served
        self.seen.add(keys)
        if is_under:
            self.served.add(keys)
            self.labels.update(labels.values())
        else:
            self.waiting = []
        return self.waiting if is_due else []


class CellReader:
    def __init__(self, layout: Layout, table: Table, own_regions: dict[str, str], report: Report) -> None:
        self.layout, self.table, self.own_regions, self.report = layout, table, own_regions, report
        self.rows, self.grid = layout.rows, layout.grid
        self.cells = Cells()
        self._find_countries()
        self.unit_rows = [at for at in table.header if self._is_unit_row(at)]
        self.across, self.down = self._axes()
        # A region that differs by a stop or by wide letters is the one that most rows name.
        regions = Counter(
            text for column, role in table.roles.items() if role == "region" for text in self._column(column)
        )
        self._spellings = {_tidy(text): text for text, _ in reversed(regions.most_common())}

    def _line(self, at: int) -> int:
        return int(self.grid.lines[at])

    def _column(self, column: int) -> list[str]:
        return [self.rows[at][column] for at in self.table.body if self.rows[at][column]]

    def _find_countries(self) -> None:
        for column in self.table.labels + self.table.spare:
            cells = set(self._column(column))
            if "region" not in self.table.roles.values() and all(len(cell) > 2 and country(cell) for cell in cells):
                self.table.roles[column] = "region"
                (self.table.labels if column in self.table.labels else self.table.spare).remove(column)

    def _is_unit_row(self, at: int) -> bool:
        """In a row of units, what is not known is a unit too."""
        cells = [self.rows[at][column] for column in self.table.values if self.rows[at][column]]
        is_named = any(column_role(cell) == "unit" for cell in self.rows[at][: self.table.values[0]])
        units = sum(not name_and_unit(cell)[0] for cell in cells)
        return (
            bool(cells)
            and (is_named and at > self.table.header[0] or 2 * units >= len(cells))
            and not any(map(self.layout.axes, cells))
        )

    def _leaning(self, texts: list[str]) -> int:
        """How many more of the labels are fuels than are flows."""
        found = [self.layout.axes(text) for text in dict.fromkeys(texts)]
        return found.count(["fuel"]) - found.count(["flow"])

    def _axes(self) -> tuple[dict[int, str], dict[int, str]]:
        """The axis of each header row that has labels, and that of each column of labels."""
        across = {}
        for at in (at for at in self.table.header if at not in self.unit_rows):
            if names := [name for column in self.table.values if (name := self._name(self.rows[at][column]))]:
                across[at] = self._leaning(names)
        down = {column: self._leaning(self._column(column)) for column in self.table.labels}
        for column in down:
            roles = {column_role(self.rows[at][column]) for at in self.table.header}
            down[column] = down[column] or ("fuel" in roles and not across) - ("flow" in roles)
        if across and down:
            fuels_across = sum(across.values()) >= sum(down.values())
            across_axis, down_axis = ("fuel", "flow") if fuels_across else ("flow", "fuel")
            return dict.fromkeys(across, across_axis), dict.fromkeys(down, down_axis)
        found = across or down
        has_fuels = any(leaning > 0 for leaning in found.values())
        has_flows = any(leaning < 0 for leaning in found.values())
        unknown = "fuel" if has_flows and not has_fuels and len(found) > 1 else "flow"
        axes = {at: "fuel" if leaning > 0 else "flow" if leaning < 0 else unknown for at, leaning in found.items()}
        return (axes, {}) if across else ({}, axes)

    def _name(self, header: str) -> str:
        """What a header says besides a unit, a year or a region."""
        name = name_and_unit(re.sub(r"\W*(?<!\d)(19|20)\d\d(?!\d)", "", header))[0].strip()
        is_key = year_of(header) or column_role(name) in ("value", "year", "unit") or self._region(name)
        return "" if is_key or not key(name) else name

    def _region(self, text: str) -> str:
        is_name = len(text) > 2 and not self.layout.axes(text)
        return self.own_regions.get(fold(text)) or (is_name and country(text)) or ""

    def read(self) -> Cells:
        table = self.table
        self.cells.titles = [(self._line(at), " ".join(filter(None, self.rows[at]))) for at in table.titles]
        for at in table.header:
            corner = [cell for column, cell in enumerate(self.rows[at]) if cell and column not in table.values]
            self.cells.titles += [(self._line(at), cell) for cell in corner if column_role(cell) == "" or "(" in cell]
        if table.titles:
            message = f"{counted(len(table.titles), 'title row')} read for a year, a region and a unit."
            self.report.once("note", "rows_left_out", message)
        self._check_spare_columns()
        self._check_hidden_and_merged()
        self.cells.rows = list(self._body(self._columns()))
        stated = {axis for side, columns, _ in self.cells.rows for axis in (*side.labels, *columns[0].labels)}
        self.cells.lacking = [axis for axis in AXES if axis not in stated]
        self.cells.has_both_down = not self.across and not self.cells.lacking
        return self.cells

    def _spread(self, at: int, is_above: bool) -> list[tuple[str, bool]]:
        """A header row with each heading repeated over the columns that it spans, and whether that is sure."""
        spans = [(left, right) for line, left, right in self.grid.spans if line == self._line(at)]
        found, last = [], ""
        for column in self.table.values:
            text = self.rows[at][column]
            merged = next((self.rows[at][left] for left, right in spans if left < column <= right), "")
            last = text or merged or (last if is_above and not spans else "")
            found.append((last, bool(text or merged)))
        return found

    def _columns(self) -> list[Side]:
        table = self.table
        lowest = max(self.across, default=table.header[-1])
        has_years_below = any(year_of(cell) for at in table.header if at > lowest for cell in self.rows[at])
        spread = {at: self._spread(at, at < lowest or at == lowest and has_years_below) for at in table.header}
        sides, turns = [], Counter[object]()
        for index, column in enumerate(table.values):
            side = Side(Place(self._line(lowest), column_letters(column)))
            paths: dict[str, list[tuple[str, bool]]] = {}
            for at in table.header:
                text, is_sure = spread[at][index]
                if year := year_of(text) or "".join(re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text)[:1]):
                    side.keys["year"] = year
                bare = re.sub(rf"\W*{year}", "", text).strip() if year else text
                name, unit = name_and_unit(bare)
                if name and at in self.unit_rows:
                    name, unit = "", name
                if year and (words := part_of_year(text)):
                    raise refuse_part_year(words, Place(self._line(at), side.place.column))
                if unit and (is_sure or at >= lowest):
                    side.units.append(unit)
                side.usual_unit = unit or side.usual_unit
                _note_basis(side, text)
                if region := self._region(name):
                    side.keys["region"] = region
                elif at in self.across and self._name(text):
                    paths.setdefault(self.across[at], []).append((name.strip(), is_sure))
            if not paths and not side.keys and not any(self.rows[at][column] for at in table.header):
                self._refuse_figures(
                    column, "has no header. Name its column, or quote a cell that holds the delimiter."
                )
            labels = {axis: self._label(axis, path) for axis, path in paths.items()}
            side.labels = self._in_turn(labels, tuple(side.keys.items()), turns)
            sides.append(side)
        return sides

    def _refuse_figures(self, column: int, problem: str) -> None:
        for at in self.table.body:
            if text := self.rows[at][column]:
                raise Refusal("extra_cell", f"{shown(text)} {problem}", Place(self._line(at), column_letters(column)))

    def _label(self, axis: str, path: list[tuple[str, bool]]) -> Label:
        """A label under its headings. Two cells may be one label, as "Natural" above "gas"."""
        texts = list(dict.fromkeys(text for text, _ in path))
        if len(texts) > 1:
            for joined in (" ".join(texts[-2:]), " ".join(texts[:-3:-1])):
                reading = self.layout.vocabulary.read(axis, joined)
                is_whole = reading and not reading.under and not reading.is_total
                if is_whole and (path[-2][1] or not self.layout.vocabulary.read(axis, texts[-1])):
                    texts[-2:] = [joined]
                    break
        return Label(texts[-1], tuple(texts[:-1]), is_sure=len(texts) > 1 and all(is_sure for _, is_sure in path))

    @staticmethod
    def _in_turn(labels: dict[str, Label], keys: object, turns: Counter[object]) -> dict[str, Label]:
        """Numbers a label that has come before with the same keys."""
        if not labels:
            return labels
        axis = "flow" if "flow" in labels else "fuel"
        turn = turns[keys, *labels.values()]
        turns[keys, *labels.values()] += 1
        return labels | {axis: labels[axis]._replace(turn=turn)}

    def _body(self, columns: list[Side]) -> Iterator[tuple[Side, list[Side], list[str]]]:
        table = self.table
        with_figures = [at for at in table.body if self._has_figures(at)]
        last = with_figures[-1] if with_figures else -1
        above = Side(Place())
        carried: dict[int, str] = {}
        turns = Counter[object]()
        outer = self._outer_axis()
        keyed = [column for column, role in table.roles.items() if role in ("region", "year")]
        is_keyed = all(self.rows[at][column] for at in with_figures for column in keyed)
        headings = _Headings()
        for at in table.body:
            row, line = self.rows[at], self._line(at)
            texts = [row[column] for column in table.values]
            if any(texts) and all(fuel_unit(text) for text in texts if text):
                columns = [_with_unit(side, text) for side, text in zip(columns, texts, strict=True)]
                continue
            if not self._has_figures(at) and self._is_aside(row, line, at > last, above):
                continue
            if any(row[column].startswith("#") for column in range(table.values[0])):
                message = 'this row starts with "#", and may be a comment or data. Remove the row, or the "#".'
                raise Refusal("comment_row", message, Place(line))
            side = Side(Place(line), keys=dict(above.keys), usual_unit=above.usual_unit)
            self._read_keys(side, row, carried)
            labels = self._read_labels(side, row, carried)
            if not any(texts) and is_keyed and not all(row[column] for column in keyed):
                headings.add(side.place, labels)
                continue
            if outer:
                labels = self._nested(labels, outer, above, side)
            if not labels and all(NIL.fullmatch(text) for text in texts if text):
                continue
            named = [side.keys.get(name, "") for name in ("region", "year")]
            is_total = any(
                re.match(TOTAL, text, re.IGNORECASE) and fold(text) not in self.own_regions for text in named
            )
            side.keys |= {"total": "yes"} if is_total else {}
            if any(texts) and not is_total and (missing := set(self.down.values()) - set(labels)) and not outer:
                raise Refusal("blank_cell", f"this row has figures and no {AXES[min(missing)]}. Name it.", side.place)
            keys = tuple(side.keys.get(name) for name in ("inventory", "region", "year"))
            for place, heading in headings.due(keys, labels):
                yield Side(place, self._in_turn(heading, keys, turns), side.keys), columns, [""] * len(texts)
            side.labels = self._in_turn(labels, keys, turns)
            yield side, columns, texts

    def _has_figures(self, at: int) -> bool:
        """A footnote that its commas have split is not a row of figures."""
        row = self.rows[at]
        is_footnote = re.match(r"(?i)(data )?(sources?|notes?|fuentes?|notas?)\b.*:", next(filter(None, row)))
        return not is_footnote and any(is_figure(row[column]) for column in self.table.values)

    def _is_aside(self, row: list[str], line: int, is_below: bool, above: Side) -> bool:
        """Takes a row without figures as a note, or as the year, region or unit of the rows below it, if it is one."""
        text = " ".join(filter(None, row))
        names = [row[column] for column in self.table.labels if row[column]]
        if any(map(self.layout.axes, names)):
            return False
        stated = said(text, self.own_regions)
        if not is_below and not stated.other_words and not is_remark(text):
            for name, found in (("year", stated.years), ("region", stated.regions)):
                above.keys |= {name: found[0]} if len(found) == 1 else {}
            above.usual_unit = stated.units[0] if len(stated.units) == 1 else above.usual_unit
            if len(stated.years) < 2 and len(stated.regions) < 2 and len(stated.units) < 2:
                return True
        is_sentence = len(text.split()) > LONGEST_HEADING and len(names) == sum(map(bool, row))
        is_keyed = len(names) < sum(map(bool, row)) and any(row[column] for column in self.table.values)
        if names and not is_remark(text) and not is_sentence and (not is_below or is_keyed and len(row[0].split()) < 2):
            return False
        self.cells.footnotes.append((line, text))
        self.report.once("note", "rows_left_out", f"a note is left out: {shown(text)}.", Place(line))
        return True

    def _read_keys(self, side: Side, row: list[str], carried: dict[int, str]) -> None:
        for column, role in self.table.roles.items():
            text = row[column]
            if role == "year" and (words := part_of_year(text)):
                raise refuse_part_year(words, side.place)
            if role == "region":
                text = self._spellings.get(_tidy(text), text)
            if role in ("region", "year"):
                text = carried[column] = text or carried.get(column, "")
            if role == "unit" and text:
                side.units.append(fuel_unit(text) or text)
                _note_basis(side, text)
            elif text and role in ("region", "year", "inventory", *PASSED_ON):
                side.keys[role] = text
            if role == "note" and len(text) < 30 and is_unit(text):
                self.cells.footnotes.append((side.place.row or 0, text))

    def _read_labels(self, side: Side, row: list[str], carried: dict[int, str]) -> dict[str, Label]:
        """A blank cell to the left of a label repeats the one above it."""
        row = [cell if key(cell) else "" for cell in row[: max(self.down, default=0) + 1]]
        given = [column for column in self.down if row[column]]
        paths: dict[str, list[tuple[str, bool]]] = {}
        for column, axis in self.down.items():
            is_carried = not row[column] and bool(given) and column < given[0]
            text = carried.get(column, "") if is_carried else row[column]
            carried[column] = text
            name, unit = name_and_unit(text)
            _note_basis(side, text)
            if name:
                paths.setdefault(axis, []).append((name, not is_carried))
            if unit and not is_carried:
                side.units.append(unit)
            side.usual_unit = unit or side.usual_unit
        return {axis: self._label(axis, path) for axis, path in paths.items()}

    def _outer_axis(self) -> str:
        """Where one column has sectors with their fuels below them, or the reverse: the axis of its headings."""
        if self.across or len(self.down) != 1:
            return ""
        found = [axes[0] for text in self._column(*self.down) if len(axes := self.layout.axes(text)) == 1]
        return found[0] if len(set(found)) > 1 else ""

    def _nested(self, labels: dict[str, Label], outer: str, above: Side, side: Side) -> dict[str, Label]:
        inner = "fuel" if outer == "flow" else "flow"
        for label in labels.values():
            if self.layout.axes(label.text) == [outer]:
                above.labels, above.units = {outer: label}, side.units
                return {outer: label, inner: Label("Total")}
            side.usual_unit = side.usual_unit or "".join(above.units[:1])
            return above.labels | {inner: label}
        return labels

    def _check_spare_columns(self) -> None:
        for column in self.table.spare:
            header = " ".join(filter(None, (self.rows[at][column] for at in self.table.header)))
            is_right = column > self.table.values[0]
            for at in filter(self._has_figures, self.table.body):
                row, place = self.rows[at], Place(self._line(at), column_letters(column))
                text = row[column]
                if re.search(r"(?i)^(unit[ _]?)?(mult|scale|magnitude|power)", header) and text:
                    raise Refusal("header", f"{shown(header)} may scale the figures. Put it in the unit.", place)
                if is_unit(text) and ("unit" not in self.table.roles.values() or re.search(MULTIPLIER, text, re.I)):
                    message = f'{shown(text)} is a unit outside the unit column. Move it to a column headed "unit".'
                    raise Refusal("unit_outside", message, place)
                own = [self.layout.vocabulary.read(axis, row[label]) for label, axis in self.down.items()]
                other = [self.layout.vocabulary.read(axis, text) for axis in set(self.down.values())]
                if is_right and column < self.table.values[-1] and any(other) and not set(own) & set(other):
                    message = f"{shown(text)} starts another table beside the first. Put that one below, or on a sheet."
                    raise Refusal("extra_cell", message, place)
            message = f"the column {shown(header or self._column(column)[0])} has no amounts of fuel, and is left out."
            self.report.once("warning" if header else "note", "unknown_column", message)

    def _check_hidden_and_merged(self) -> None:
        lines = {self._line(at) for at in self.table.body}
        for line, column in self.grid.merged_figures:
            if line in lines and column in self.table.values:
                message = "this is a merged figure, which would count more than once. Unmerge it."
                raise Refusal("merged_figure", message, Place(line, column_letters(column)))
        if hidden := sorted(lines.intersection(self.grid.hidden_lines)):
            message = (
                f"this row is hidden ({len(hidden)} in all), and counts like any other. Delete what should not count."
            )
            self.report.once("warning", "hidden_cells", message, Place(hidden[0]))
        for column in sorted(set(self.table.values).intersection(self.grid.hidden_columns)):
            message = (
                f"column {column_letters(column)} is hidden, and counts like any other. Delete it if it should not."
            )
            self.report.once("warning", "hidden_cells", message, Place(None, column_letters(column)))


def _with_unit(side: Side, text: str) -> Side:
    changed = Side(side.place, side.labels, dict(side.keys), [fuel_unit(text)] if text else side.units, side.usual_unit)
    _note_basis(changed, text)
    return changed


def _note_basis(side: Side, text: str) -> None:
    if without_basis(text) != text:
        side.keys["basis"] = min(basis_in(text))


def refuse_part_year(words: str, place: Place) -> Refusal:
    message = (
        f"{shown(words)} is a part of a year, and an inventory needs whole years. Give the whole year, or leave it out."
    )
    return Refusal("not_a_year", message, place)


def _tidy(region: str) -> str:
    return unicodedata.normalize("NFKC", region).rstrip(".,;:")
