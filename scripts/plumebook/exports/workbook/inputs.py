"""The lines of inputs and factors. A figure is a value in one cell, to which all that use it refer."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from plumebook.exports.workbook.cells import Cell, Column, Line, Sheet
from plumebook.exports.workbook.labels import Labels, labelled
from plumebook.exports.workbook.ledger import KEYS, Factor
from plumebook.warehouse import Row

AnyColumn = TypeVar("AnyColumn", bound=Column)
MOST_NAMED = 3


@dataclass
class Series:
    """A line, with the figure in each of its columns and the terms that use it."""

    line: Line
    factor: Factor
    figures: dict[Column, tuple[object, ...]] = field(default_factory=dict)
    users: list[Row] = field(default_factory=list)


class Inputs:
    def __init__(self, labels: Labels) -> None:
        self.labels = labels
        self.homes: dict[tuple[object, ...], Cell] = {}
        self.series: dict[Sheet, dict[tuple[str, ...], list[Series]]] = defaultdict(lambda: defaultdict(list))

    def place(self, sheet: Sheet, factors: Mapping[AnyColumn, Factor], user: Row) -> dict[AnyColumn, Cell]:
        """The cells of one factor of a term, over the years. It shares a line with another that it nowhere contradicts."""
        kinds: dict[tuple[str, ...], dict[AnyColumn, tuple[object, ...]]] = defaultdict(dict)
        for column, factor in factors.items():
            kinds[factor.parameter, factor.series, factor.unit][column] = _figure(sheet, column, factor)
        cells = {}
        for kind, figures in kinds.items():
            known = self.series[sheet][kind]
            fitting = (each for each in known if all(each.figures.get(at, it) == it for at, it in figures.items()))
            if not (series := next(fitting, None)):
                first = factors[next(iter(figures))]
                known.append(series := Series(Line(sheet, "", first.unit), first))
            series.users.append(user)
            for column, figure in figures.items():
                if column not in series.figures:
                    series.figures[column] = figure
                    self._put(series.line, column, factors[column], figure)
                cells[column] = series.line.cells[column]
        return cells

    def _put(self, line: Line, column: Column, factor: Factor, figure: tuple[object, ...]) -> None:
        if factor.value is None:
            line.put(column, "no figure", "key")
        elif home := self.homes.get(figure):
            line.put(column, home.value, "link", "{0}", home)
        else:
            self.homes[figure] = line.put(column, factor.value, factor.origin)
            self.homes[figure].reference = factor.reference

    def finish(self, sheet: Sheet) -> None:
        """Labels the lines, now that their users are known, and puts them on the sheet, activity first.

        What a label holds already stays at its end.
        """
        listed = [series for known in self.series[sheet].values() for series in known]
        users: dict[str, list[Row]] = defaultdict(list)
        for series in listed:
            users[series.factor.parameter] += series.users
        telling = {parameter: _codes(terms) for parameter, terms in users.items()}
        for series in listed:
            series.line.label = self._label(series, telling[series.factor.parameter]) + series.line.label
        listed.sort(key=lambda series: (not series.factor.is_activity, series.line.label))
        sheet.inputs = [series.line for series in listed]

    def _label(self, series: Series, of_parameter: dict[str, set[str]]) -> str:
        """By the keys of its input row; or else by those in which its terms differ from the parameter's other terms."""
        table, *parts = series.factor.series.split("|")
        name = self.labels.parameter(table, series.factor.parameter)
        keys = dict(part.split("=", 1) for part in parts if "=" in part and not part.startswith("parameter="))
        codes = _codes(series.users)
        if len(codes["gas"]) == 1 and ("gas" in keys or len(of_parameter["gas"]) > 1 and not series.factor.is_activity):
            name = f"{name}, {min(codes['gas'])}"
        if keys.keys() - {"gas"}:
            return labelled(name, self.labels.keys(keys | {"gas": None}))
        details = [
            " / ".join(self.labels.code(key, code) for code in sorted(codes[key]))
            for key in KEYS
            if key != "stage" and 0 < len(codes[key]) <= MOST_NAMED
            if codes[key] != of_parameter[key] or key == "fuel" and len(codes[key]) == 1
        ]
        if not details and any(codes[key] != of_parameter[key] for key in KEYS if key != "stage"):
            details = [" ".join(parts).replace("_", " ")]
        return labelled(name, dict.fromkeys(details))


def _codes(terms: list[Row]) -> dict[str, set[str]]:
    return {key: {term[key] for term in terms} - {None, "unsplit"} for key in ("gas", *KEYS)}


def _figure(sheet: Sheet, column: Column, factor: Factor) -> tuple[object, ...]:
    """What makes two factors one figure.

    Factors of the user's may be one random variable and yet come from two rows, so their references count.
    A published factor is repeated on each sheet, so that a sheet can be read alone.
    """
    value = None if factor.value is None else f"{factor.value:.13g}"
    reference = None if factor.is_activity else factor.reference
    return factor.parameter, factor.series, column, value, reference, sheet.name if factor.origin == "default" else None
