"""Terms that sum earlier years, as a landfill's do, written as a running stock. The seed stock_steps has the formulas."""

import ast
import math
import operator
import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from plumebook.exports.workbook.cells import CONSTANT, Cell, Line, Run, Sheet, agree, joined
from plumebook.exports.workbook.inputs import Inputs
from plumebook.exports.workbook.labels import equation, labelled
from plumebook.exports.workbook.ledger import Factor, Ledger
from plumebook.project import ROOT, seed
from plumebook.warehouse import Row
from plumebook.years import spans

NAME = re.compile(r"[a-z_]+")
OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
# The parameters that the share at each age depends on, with their values. A stock holds the years that agree in them.
Settings = tuple[tuple[str, float], ...]


class Stream:
    """The years that the terms of one source and part sum, such as the deposits of food in managed landfills."""

    def __init__(self, rows: list[Row]) -> None:
        self.parameters = {row["parameter"] for row in rows}
        self.aged = self.parameters & _names_in_steps()
        self.years: dict[int, dict[str, Row]] = defaultdict(dict)
        lags: dict[int, dict[str, str]] = defaultdict(dict)
        for row in rows:
            if row["parameter"] not in self.aged:
                self.years[row["year"]][row["parameter"]] = row
            elif row["lag"] and row["value"] is not None:
                lags[row["year"]].update(setting.split("=") for setting in row["lag"].split())
        self.settings: dict[int, Settings] = {
            year: tuple((name, float(lag[name])) for name in sorted(lag))
            for year, lag in lags.items()
            if lag.keys() == self.aged
        }
        self.in_all_years = set.intersection(*map(set, self.years.values()))
        self.terms: dict[int, Row] = {}
        # For each year, the cells whose sum a term takes in place of the stream's factors.
        self.results: dict[int, list[Cell]] = defaultdict(list)
        # What enters in the years that have no settings, as where the waste has no degradable carbon.
        self.idle: Line | None = None

    def is_summed_by(self, term: Row) -> bool:
        names = {factor.parameter for factor in term["factors"]}
        return bool(names & self.aged) or names >= self.in_all_years


class Stocks:
    def __init__(self, ledger: Ledger, inputs: Inputs, sheet: Sheet) -> None:
        self.ledger, self.inputs, self.sheet = ledger, inputs, sheet

    def add(self) -> None:
        """Gives each term that a stock reproduces its `stock`, a list of cells, in place of the summed factors."""
        rows = defaultdict(list)
        for row in self.ledger.summed_years[self.sheet.name]:
            rows[row["source"], row["part"]].append(row)
        terms = defaultdict(list)
        for term in self.ledger.terms[self.sheet.name]:
            terms[term["source"], term["part"]].append(term)
        for key in sorted(rows, key=str):
            stream = Stream(rows[key])
            if summing := [term for term in terms[key] if stream.is_summed_by(term)]:
                stream.terms = {term["year"]: term for term in summing}
                self._write(stream)
                for term in summing:
                    _substitute(stream, term)

    def _write(self, stream: Stream) -> None:
        user = stream.terms[min(stream.terms)]
        years = range(min(stream.years), max(stream.terms) + 1)
        factors: dict[str, dict[int, Factor]] = defaultdict(dict)
        for year in years:
            for parameter, row in stream.years.get(year, {}).items():
                factors[parameter][year] = self._factor(stream, year, parameter, row["value"], row["unit"])
        cells = defaultdict(list)
        for by_year in factors.values():
            for year, cell in self.inputs.place(self.sheet, by_year, user).items():
                cells[year].append(cell)
        stocks: dict[Settings, dict[int, list[Cell]]] = defaultdict(dict)
        for year in sorted(cells):
            if not any(isinstance(cell.value, str) for cell in cells[year]):
                stocks[stream.settings.get(year, ())][year] = cells[year]
        details = self.inputs.labels.keys({key: user[key] for key in ("source", "part")})
        units = {row["parameter"]: row["unit"] for row in seed("parameters")}
        for settings, entering in stocks.items():
            which = [f"deposits of {spans(entering)}"] if len(stocks) > 1 else []
            given = {}
            for name, value in settings:
                factor = self._factor(stream, max(entering), name, value, units[name])
                given[name] = self.inputs.place(self.sheet, {CONSTANT: factor}, user)[CONSTANT]
                if len({dict(each).get(name) for each in stocks if each}) > 1:
                    given[name].line.label = f", for {which[0]}"
            steps = seed("stock_steps") if settings else seed("stock_steps")[:1]
            last = self._steps(steps, details + which, range(min(entering), years.stop), entering, given)
            if settings:
                for column, cell in last.cells.items():
                    stream.results[int(column)].append(cell)
            else:
                stream.idle = last

    def _steps(
        self,
        steps: list[Row],
        details: list[str],
        years: range,
        entering: dict[int, list[Cell]],
        given: dict[str, Cell],
    ) -> Line:
        lines = [
            Line(self.sheet, labelled(step["label"], details), step["unit"], equation(step["equation"]))
            for step in steps
        ]
        self.sheet.stocks += lines
        for year in years:
            names = {name: [cell] for name, cell in given.items()} | {"factors": entering.get(year, [])}
            for step, line in zip(steps, lines, strict=True):
                names[f"{step['step']}_before"] = [line.cells[year - 1]] if year - 1 in line.cells else []
            for step, line in zip(steps, lines, strict=True):
                names[step["step"]] = [_put_step(line, year, step["formula"], names)]
        return lines[-1]

    def _factor(self, stream: Stream, year: int, parameter: str, value: float | None, unit: str) -> Factor:
        """The ledger has the source of a term's latest year only. That of an earlier year is found by its value."""
        term_year = min((each for each in stream.terms if each >= year), default=max(stream.terms))
        latest = max((each for each in stream.years if each <= term_year), default=year)
        summed = next((each for each in stream.terms[term_year]["factors"] if each.parameter == parameter), None)
        series, is_activity = (summed.series, summed.is_activity) if summed else (f"{parameter}|", False)
        factor = Factor(parameter, series, value, unit, "derived", "", is_activity)
        if (traced := self.ledger.traced(factor, year)) != factor:
            return traced
        if parameter in stream.aged:
            is_the_same = stream.settings.get(latest) == stream.settings.get(year)
        else:
            is_the_same = stream.years[latest].get(parameter, {}).get("value") == value
        if summed and is_the_same and summed.origin in ("input", "default"):
            return factor._replace(origin=summed.origin, reference=summed.reference)
        origin, reference = self._found(parameter, value, summed.reference if summed and is_the_same else "")
        return factor._replace(origin=origin, reference=reference or (summed.reference if summed else ""))

    def _found(self, parameter: str, value: float | None, reference: str) -> tuple[str, str]:
        """The origin and reference of a row of the user's factors or of the defaults that has this value."""
        for row in self.ledger.own_factors.get(parameter, []) + _defaults().get(parameter, []):
            if value is not None and agree(float(row["value"]), value) and reference in ("", row["reference"]):
                return row["origin"], row["reference"]
        return "derived", reference


def has_fixed_sums(terms: list[Row]) -> bool:
    """Whether a term still has the factors that a stock would have replaced."""
    return any(factor.parameter in _names_in_steps() for term in terms for factor in term["factors"])


@cache
def _names_in_steps() -> set[str]:
    return {name for step in seed("stock_steps") for name in NAME.findall(step["formula"])}


@cache
def _defaults() -> dict[str, list[Row]]:
    found = defaultdict(list)
    for file in sorted((ROOT / "seeds" / "factors").rglob("*_factors.csv")):
        for row in seed(file.stem):
            if row.get("parameter") and row.get("value") and row.get("reference"):
                found[row["parameter"]].append(row | {"origin": "default"})
    return found


def _substitute(stream: Stream, term: Row) -> None:
    others = [factor for factor in term["factors"] if factor.parameter not in stream.parameters]
    rest = term["constant"] * math.prod(factor.value for factor in others)
    cells = stream.results.get(term["year"])
    if cells and agree(rest * sum(cell.number for cell in cells), term["emissions_t"]):
        term.update(factors=others, stock=cells)
    elif not cells and stream.idle and term["emissions_t"] == 0:
        so_far = [cell for year, cell in stream.idle.cells.items() if int(year) <= term["year"]]
        if so_far and not any(cell.number for cell in so_far):
            term.update(factors=others, stock=[Run(so_far[0], so_far[-1])], lacks_a_factor=True)


def _put_step(line: Line, year: int, formula: str, names: dict[str, list[Cell]]) -> Cell:
    """A name stands for the product of its cells, or for 0 if it has none."""
    parts: list[Cell] = []

    def placed(name: re.Match[str]) -> str:
        cells = names[name[0]]
        parts.extend(cells)
        return joined("*", len(cells), len(parts) - len(cells)) or "0"

    values = {name: math.prod(cell.number for cell in cells) if cells else 0 for name, cells in names.items()}
    return line.put(year, _result(_parsed(formula), values), "formula", NAME.sub(placed, formula), *parts)


@cache
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _result(node: Any, values: dict[str, float]) -> float:
    match node:
        case ast.BinOp():
            return OPERATORS[type(node.op)](_result(node.left, values), _result(node.right, values))
        case ast.UnaryOp(op=ast.USub()):
            return -_result(node.operand, values)
        case ast.Call(func=ast.Name(id="EXP")):
            return math.exp(_result(node.args[0], values))
        case ast.Name():
            return values[node.id]
    return float(node.value)
