"""The cells of a sheet as matrices of flows and fuels. The years that have the same rows share one."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from plumebook.reader import numbers
from plumebook.reader.balances import figures
from plumebook.reader.balances.cells import Label, Side
from plumebook.reader.balances.context import Context, refuse_without, usual_unit
from plumebook.reader.balances.layout import PASSED_ON
from plumebook.reader.balances.meanings import AXES, Vocabulary
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.balances.titles import fuel_unit, scale
from plumebook.reader.blocks import Block
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.grid import shown
from plumebook.reader.numbers import Number, Unparsable
from plumebook.reader.remarks import MULTIPLIER, check_remarks
from plumebook.reader.schema import tables


class Case(NamedTuple):
    inventory: str
    region: str
    year: int


class Figure(NamedTuple):
    """`fault` is why it cannot be used, which matters only if it is needed."""

    number: Number
    unit: str
    place: Place
    passed_on: tuple[tuple[str, str], ...]
    fault: Unparsable | None = None


@dataclass
class Part:
    """One region's year."""

    flows: dict[Label, Place] = field(default_factory=dict)
    fuels: dict[Label, Place] = field(default_factory=dict)
    figures: dict[tuple[Label, Label], Figure] = field(default_factory=dict)


@dataclass
class Matrix:
    """`figures` are by the indices of their flow, case and fuel, which are also the axes of the arrays."""

    report: Report
    cases: list[Case]
    labels: dict[str, dict[Label, Place]]
    figures: dict[tuple[int, int, int], Figure]
    # Where flows and fuels both run down, the order of the rows says little.
    is_ordered: bool

    @cached_property
    def one_unit(self) -> str:
        """The unit of all the figures, if they have but one. A total without a unit is in it."""
        units = {figure.unit for figure in self.figures.values()} - {""}
        return min(units) if len(units) == 1 else ""

    def arrays(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The amounts in base units, a number for each one's base unit, and how far rounding may have moved it."""
        shape = (len(self.labels["flow"]), len(self.cases), len(self.labels["fuel"]))
        values, scales, bases = np.zeros(shape), np.zeros(shape), np.zeros(shape, dtype=int)
        known: dict[str, int] = {}
        for index, figure in self.figures.items():
            if figure.number.value is not None:
                base, scales[index] = scale(figure.unit or self.one_unit)
                values[index], bases[index] = figure.number.value, known.setdefault(base, len(known))
        steps = np.full(shape[2], 1e-9)
        for decimals in (3, 2, 1, 0):
            steps[np.isclose(values, values.round(decimals), rtol=0, atol=1e-9).all(axis=(0, 1))] = 10.0**-decimals
        return values * scales, bases, scales * steps / 2


def matrices(contexts: list[Context], vocabulary: Vocabulary, codes: Codes) -> Iterator[Matrix]:
    """For the tables of one sheet. Those with the same columns continue one another."""
    parts: dict[tuple[object, Case], Part] = defaultdict(Part)
    mark = _decimal_mark(contexts)
    for context in contexts:
        _Filler(context, vocabulary, codes, mark).fill(parts)
    alike: dict[object, list[tuple[Case, Part]]] = defaultdict(list)
    for (columns, case), part in parts.items():
        if any(figure.number is not figures.NOT_KNOWN or figure.fault for figure in part.figures.values()):
            alike[columns, case.inventory, case.region, tuple(part.flows), tuple(part.fuels)].append((case, part))
    for group in alike.values():
        flows, fuels = group[0][1].flows, group[0][1].fuels
        rows, columns = ({label: at for at, label in enumerate(labels)} for labels in (flows, fuels))
        found = {
            (rows[flow], at, columns[fuel]): figure
            for at, (_, part) in enumerate(group)
            for (flow, fuel), figure in part.figures.items()
        }
        has_headings = len({flow for flow, _, _ in found}) < len(flows) or any(label.turn for label in flows)
        is_ordered = has_headings or not contexts[0].cells.has_both_down
        cases = [case for case, _ in group]
        yield Matrix(contexts[0].report, cases, {"flow": flows, "fuel": fuels}, found, is_ordered)


def _decimal_mark(contexts: list[Context]) -> str:
    for _, text in contexts[0].cells.titles:
        if stated := re.search(r"decimal\s*[=:]\s*([.,]?)", text, re.IGNORECASE):
            return stated[1] or ","
    texts = {text for context in contexts for _, _, row in context.cells.rows for text in row}
    cells = [figures.bare(text) for text in texts if text and not figures.NOT_GIVEN.fullmatch(text)]
    return numbers.decimal_mark([pa.chunked_array([cells], pa.string())], contexts[0].grid.delimiter)


class _Filler:
    def __init__(self, context: Context, vocabulary: Vocabulary, codes: Codes, mark: str) -> None:
        self.context, self.codes, self.mark = context, codes, mark
        sides = [
            (row, column, text)
            for row, columns, texts in context.cells.rows
            for column, text in zip(columns, texts, strict=True)
            if text
        ]
        self.own_units = {unit for row, column, _ in sides for unit in (*row.units, *column.units)}
        is_needed = any(
            not (row.units or column.units or row.usual_unit or column.usual_unit) for row, column, _ in sides
        )
        self.own_units |= {side.usual_unit for row, column, _ in sides for side in (row, column)} - {""}
        self.usual_unit = usual_unit(context, self.own_units, vocabulary) if is_needed else ""
        self._cases: dict[tuple[str, ...], Case | None] = {}

    def fill(self, parts: dict[tuple[object, Case], Part]) -> None:
        context = self.context
        if lacking := [AXES[axis] for axis in context.cells.lacking if axis not in context.labels]:
            message = f"this balance names no {' and no '.join(lacking)}. Put the flows down the side and the fuels across the top."
            raise Refusal("no_header", message, Place(context.cells.rows[0][0].place.row))
        layout = frozenset(label for side in context.cells.rows[0][1] for label in side.labels.values())
        started: set[Case] = set()
        for row, columns, texts in context.cells.rows:
            passed = tuple((name, row.keys[name]) for name in PASSED_ON if name in row.keys)
            row_case = None
            for column, text in zip(columns, texts, strict=True):
                case = self._case(row, column, text) if column.keys or not row_case else row_case
                row_case = None if column.keys else case
                if case is None:
                    continue
                part = parts[layout, case]
                if case not in started:
                    started.add(case)
                    part.flows |= {label._replace(turn=-len(part.flows) - 1): Place() for label in context.headings}
                labels = context.labels | column.labels | row.labels
                for axis, label in labels.items():
                    place = column.place if axis in column.labels else row.place
                    (part.flows if axis == "flow" else part.fuels).setdefault(label, place)
                if text:
                    basis = "" if "basis" in row.keys else column.keys.get("basis") or context.basis.of(labels)
                    passed_on = (*passed, ("basis", basis)) if basis else passed
                    self._put(part, labels, self._figure(row, column, text, passed_on))
        self._check_remarks()

    def _put(self, part: Part, labels: dict[str, Label], figure: Figure) -> None:
        if len(labels) < len(AXES):
            raise Refusal(
                "extra_cell", "this figure has no flow or no fuel. Give its row and column labels.", figure.place
            )
        earlier = part.figures.setdefault((labels["flow"], labels["fuel"]), figure)
        if earlier is not figure:
            both = f"{shown(labels['fuel'].text)} in {shown(labels['flow'].text)}"
            message = (
                f"{both} is given in row {earlier.place.row} too. Remove one, or give each table its year and region."
            )
            raise Refusal("repeated_key", message, figure.place)

    def _case(self, row: Side, column: Side, text: str) -> Case | None:
        """None for a total of years or regions."""
        keys = self.context.keys | column.keys | row.keys
        written = tuple(keys.get(name, "") for name in Case._fields)
        if not all(written[1:]):
            if not text:
                return None
            raise refuse_without(self.context, [name for name in Case._fields[1:] if not keys.get(name)], Place())
        if written not in self._cases:
            inventory, region, year = written
            if "total" in keys:
                self.context.report.once("note", "total_row", "totals of years or regions are left out.", row.place)
                self._cases[written] = None
            else:
                try:
                    self._cases[written] = Case(inventory, self.codes.region(region), numbers.parse_year(year))
                except Unparsable as error:
                    raise Refusal(error.check, str(error), Place(row.place.row, "year")) from error
        if self._cases[written] is None and figures.is_figure(text):
            entry = {"input_file": self.context.grid.file, "input_table": "fuel_use", "fate": "total", "figures": 1}
            self.context.report.findings.account.append(entry | {"reason": "totals of years or regions"})
        return self._cases[written]

    def _figure(self, row: Side, column: Side, text: str, passed_on: tuple[tuple[str, str], ...]) -> Figure:
        place = Place(row.place.row, column.place.column)
        try:
            number = figures.parse(text, self.mark)
        except Unparsable as error:
            return Figure(figures.NOT_KNOWN, "", place, passed_on, error)
        units = {*row.units, *column.units, *filter(None, [number.unit])}
        unit = min(units) if units else column.usual_unit or row.usual_unit or self.usual_unit
        fault = None
        if len(units) > 1:
            message = f"its row, its column or the cell give different units: {' and '.join(sorted(units))}. Keep one."
            fault = Unparsable("two_units", message)
        elif number.value and not unit:
            message = "this figure has no unit that is known. Write one in the title, in a row of units or in its fuel's label: Coal (kt)."
            fault = Unparsable("blank_cell", message)
        elif number.value and not fuel_unit(unit):
            message = f"{shown(unit)} is not a known unit of fuel. Use TJ, ktoe, kt, thousand m3 or another of docs/inputs.md."
            fault = Unparsable("unknown_unit", message)
        return Figure(number, unit, place, passed_on, fault)

    def _check_remarks(self) -> None:
        """A title or a note must not state a unit or a multiplier that the figures do not have."""
        context = self.context
        units = self.own_units | {self.usual_unit} - {""}
        for line, text, unit in context.units:
            alike = [own for own in units if scale(own)[0] == scale(unit)[0]]
            if line and alike and all(scale(own)[1] != scale(unit)[1] for own in alike):
                message = f"{shown(text)} says {unit}, and the labels say {min(alike)}. Keep one of them."
                raise Refusal("unit_outside", message, Place(line))
        sides = [context.cells.rows[0][1], [row for row, _, _ in context.cells.rows]]
        headings = {
            text for each in sides for side in each for label in side.labels.values() for text in label.headings
        }
        remarks = context.remarks + [(0, text) for text in headings if re.search(MULTIPLIER, text, re.IGNORECASE)]
        cells = {"unit": pa.chunked_array([sorted(units)], pa.string())}
        found = Findings()
        check_remarks(remarks, Block(tables()["fuel_use"], context.grid.file, cells, np.zeros(len(units))), found)
        for finding in found.items:
            said = finding.message.partition(", and the rows do not")[0]
            message = f"{said}, which is not in the unit. Write them together as one unit, such as ktoe or thousand m3."
            raise Refusal(finding.check_name, message, Place(finding.input_row or None))
