"""Turns a block of text into a typed table, and reports each cell that will not go."""

import re
from collections.abc import Callable
from functools import cached_property
from math import log
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.errors import nearest
from plumebook.project import seed
from plumebook.reader import bounds, numbers, schemes, spellings
from plumebook.reader.blocks import Block
from plumebook.reader.codes import Codes
from plumebook.reader.findings import MOST_OF_A_KIND, Findings
from plumebook.reader.grid import TYPED, constant, filled, shown
from plumebook.reader.numbers import Number, Unparsable
from plumebook.reader.schema import TYPES, Column

# The notation key of a figure that could not be read, so that the models do not report its row a second time.
UNREAD = "?"
MAPPED = {"site_type": "industry", "treatment": "pathway", "receiving_water": "discharge", "determinand": "substance"}


def _mask(array: Any) -> np.ndarray:
    return array.fill_null(False).to_numpy(zero_copy_only=False)


class Typer:
    def __init__(self, block: Block, codes: Codes, findings: Findings) -> None:
        self.block, self.codes, self.findings = block, codes, findings
        self.size = len(block.lines)
        self.keep = np.ones(self.size, dtype=bool)
        self.keys = pa.nulls(self.size, pa.string())
        self.percent: dict[str, np.ndarray] = {}
        self.relative = {name: np.zeros(self.size, dtype=bool) for name in ("low", "high")}
        self.suffixes = pa.nulls(self.size, pa.string())
        figures = [cells for name, cells in block.cells.items() if block.table.columns[name].data_type == "double"]
        self.mark = block.stated_mark or numbers.decimal_mark(figures, block.delimiter)
        if block.table.name == "population" and block.delimiter == "," and not self._states_units():
            self.mark = self.mark or "."  # People are whole.

    @cached_property
    def is_month_first(self) -> bool:
        dates = [cells for name, cells in self.block.cells.items() if self.block.table.columns[name].kind == "date"]
        is_month_first = numbers.is_month_first(dates)
        if is_month_first:
            message = (
                "some dates can only have the month first, so all are read in that way. To be sure, write 2015-04-30."
            )
            self.findings.add(
                "note" if self.block.table.internal else "warning", "month_first", message, self.block.file
            )
        return is_month_first

    def _states_units(self) -> bool:
        return bool(
            self.block.header_units.get("value")
            or "unit" in self.block.cells
            and filled(self.block.cells["unit"]).any()
        )

    def table(self) -> pa.Table:
        spec = self.block.table
        self._unit_from_header()
        typed = {name: self._column(spec.columns[name]) for name in self.block.cells}
        self._apply_relative_bounds(typed)
        self._apply_percent_signs(typed)
        self._check_schemes(typed)
        self._apply_suffixes(typed)
        self._check_blank_units(typed)
        self._check_blanks(typed)
        if spec.name == "consent_mappings":
            typed["code"] = self._mapped_codes(typed)
        arrays = [typed.get(name, pa.nulls(self.size, TYPES[c.data_type])) for name, c in spec.columns.items()]
        arrays += [self.keys, constant(self.block.file, self.size), pa.array(self.block.lines, pa.int32())]
        table = pa.table(arrays, schema=spec.arrow_schema)
        return table if self.keep.all() else table.filter(pa.array(self.keep))

    def _report(
        self,
        severity: str,
        check: str,
        rows: np.ndarray,
        name: str,
        message: Callable[[int], str],
        cause: str | None = None,
    ) -> None:
        is_figure = self.block.is_wide and self.block.table.columns.get(name) == self.block.table.measure
        indices = np.flatnonzero(rows)
        if not is_figure:
            indices = indices[np.unique(self.block.lines[indices], return_index=True)[1]]
        for count, index in enumerate(map(int, indices)):
            column = self.block.cells["year"][index].as_py() if is_figure else name
            text = message(index) if count <= MOST_OF_A_KIND else ""
            self.findings.add(severity, check, text, self.block.file, int(self.block.lines[index]), column, cause)

    def _each(self, name: str, cells: Any, parse: Callable[[str], Any]) -> tuple[list[Any], Any]:
        """Parses each distinct text once. Returns the results (None where it failed) and each row's index in them."""
        distinct = pc.unique(cells)
        indices = pc.index_in(cells, distinct)
        results: list[Any] = []
        failures: dict[int, Unparsable] = {}
        for position, text in enumerate(distinct.to_pylist()):
            try:
                results.append(parse(text) if text else None)
            except Unparsable as error:
                results.append(None)
                failures[position] = error
        for kind in {(error.check, error.cause) for error in failures.values()}:
            positions = [position for position, error in failures.items() if (error.check, error.cause) == kind]
            rows = _mask(pc.is_in(indices, pa.array(positions, pa.int32())))
            self._report("error", kind[0], rows, name, lambda index: str(failures[indices[index].as_py()]), kind[1])
        return results, indices

    def _column(self, column: Column) -> Any:
        cells = self.block.cells[column.header]
        if column.data_type == "double":
            return self._numbers(column, cells)
        if column.data_type == "string":
            cells = pc.utf8_ltrim(cells, TYPED)
        if column.header in ("plant", "product", "company", "permit") and self.block.fate == "used":
            cells = self.codes.as_first_spelt(column.header, cells)
        if column.kind in ("text", "mapped"):
            return pc.if_else(pc.equal(cells, ""), None, cells)
        results, indices = self._each(column.header, cells, self._parser(column))
        typed = pa.array([None if result == "" else result for result in results], TYPES[column.data_type]).take(
            indices
        )
        failed = _mask(pc.is_null(typed)) & filled(cells)
        if column.kind == "code" and column.name != "inventory":
            # The row stays under its own spelling, so that its split still adds up and no second error follows.
            return pc.if_else(pa.array(failed), cells, typed)
        if column.kind != "unit":
            self.keep &= ~failed
        return typed

    def _parser(self, column: Column) -> Callable[[str], Any]:
        codes = self.codes
        parsers: dict[str, Callable[[str], Any]] = {
            "code": lambda text: codes.code(column.codes, text),
            "name": lambda text: codes.name(column.codes, text),
            "slug": lambda text: spellings.slug(spellings.unsigned(text)) or text,
            "region": codes.region,
            "country": _country,
            "unit": spellings.unit,
            "category_code": spellings.category_code,
            "year": numbers.parse_year,
            "date": lambda text: numbers.parse_date(text, self.is_month_first),
            "flag": numbers.parse_flag,
        }
        return parsers[column.kind]

    def _numbers(self, column: Column, cells: Any) -> Any:
        plain = pc.match_substring_regex(cells, r"^-?\d{1,20}(\.\d+)?$" if self.mark == "." else r"^-?\d{1,20}$")
        plain = pc.or_(plain, pc.match_substring_regex(cells, rf"^{TYPED}-?\d{{1,20}}(\.\d+)?(e-\d+)?$"))
        values = pc.cast(pc.if_else(plain, pc.utf8_ltrim(cells, TYPED), None), pa.float64())
        rest = pc.if_else(plain, "", cells)
        results, indices = self._each(column.header, rest, lambda text: self._number(column, text))
        values = pc.coalesce(values, pa.array([r and r.value for r in results], pa.float64()).take(indices))
        is_percent = _mask(pa.array([bool(r and r.is_percent) for r in results], pa.bool_()).take(indices))
        self.percent[column.header] = is_percent | (
            spellings.unit(self.block.header_units.get(column.header, "")) == "%"
        )
        if column.header == "value" and any(r and r.unit for r in results):
            self.suffixes = pa.array([r and r.unit for r in results], pa.string()).take(indices)
        if column.kind in ("value", "share") and column == self.block.table.measure:
            keys = pa.array([r.key if r else UNREAD for r in results], pa.string()).take(indices)
            self.keys = pc.if_else(pc.equal(rest, ""), None, keys)
        if column.kind in ("amount", "percent"):
            negative = _mask(pc.less(values, 0))
            self._report(
                "error",
                "negative",
                negative,
                column.header,
                lambda i: f"{values[i]} is negative. Give 0 or more.",
                "a negative value",
            )
        return values

    def _number(self, column: Column, text: str) -> Number:
        try:
            is_range = column.kind in ("bound", "percent")
            number = numbers.parse_number(re.sub(r"^(±|\+/?[-−]) *", "", text) if is_range else text, self.mark)
        except Unparsable as error:
            if column.kind == "limit" and error.check == "not_a_number":
                return Number()
            raise
        if number.unit and (column.header != "value" or "unit" not in self.block.table.columns):
            if column.kind == "limit":
                return Number()
            raise Unparsable(
                "not_a_number",
                f"{shown(text)} has a unit. Give a plain number: {column.description}",
                f"a unit in {column.header}",
            )
        if number.is_percent and column.kind in ("amount", "limit"):
            raise Unparsable("not_a_number", f"{shown(text)} is a percentage. Give a plain number.", "a percentage")
        if number.key and column.kind in ("rate", "share") and column != self.block.table.measure:
            raise Unparsable("not_a_number", f"{shown(text)} is not a number. Give a number, or leave it blank.")
        return number

    def _unit_from_header(self) -> None:
        block = self.block
        stated = block.header_units.get("value", "")
        for name, unit in block.header_units.items():
            column = block.table.columns[name]
            own = spellings.slug(spellings.unit(unit if column.kind != "bound" else ""))
            is_other = (
                column.kind == "bound"
                and spellings.scales(unit)
                and spellings.unit(unit) != "%"
                and stated
                and spellings.unit(unit) != spellings.unit(stated)
            )
            if (
                name != "value"
                and column.kind == "amount"
                and spellings.scales(unit)
                and not f"_{name}".endswith(f"_{own}")
                or is_other
            ):
                message = f"the header gives {name} in {shown(unit)}, which is not its unit. Convert the figures."
                self.findings.add("error", "two_units", message, block.file, None, name)
        if not stated or "unit" not in block.table.columns:
            return
        cells = block.cells.get("unit", constant("", self.size))
        other = [
            text for text in pc.unique(cells).to_pylist() if text and spellings.unit(text) != spellings.unit(stated)
        ]
        clash = _mask(pc.is_in(cells, pa.array(other, pa.string())))
        message = f"the header gives the unit as {shown(stated)}, and this row gives another. Keep one of them."
        self._report("error", "two_units", clash, "unit", lambda _: message)
        block.cells["unit"] = pc.if_else(pc.equal(cells, ""), stated, cells)

    def _apply_relative_bounds(self, typed: dict[str, Any]) -> None:
        """low and high in per cent of the value become the ends of its range."""
        figure = next((name for name in ("value", "share") if name in typed), None)
        marks = {name: self.percent[name] for name in ("low", "high") if name in typed}
        if not figure or not any(mark.any() for mark in marks.values()):
            return
        blank = [None] * self.size
        cells = {name: typed[name].to_pylist() if name in typed else list(blank) for name in ("low", "high")}
        values, units = typed[figure].to_pylist(), typed["unit"].to_pylist() if "unit" in typed else blank
        texts = {name: self.block.cells[name].to_pylist() for name in marks}
        failures: dict[int, Unparsable] = {}
        for index in np.flatnonzero(np.any(list(marks.values()), axis=0)).tolist():
            given = [
                bounds.Bound(cells[name][index], texts[name][index])
                if name in marks and marks[name][index] and cells[name][index] is not None
                else None
                for name in cells
            ]
            value, is_signed = values[index], self.percent[figure][index]
            ends: tuple[float | None, float | None] = (None, None)
            try:
                if value is not None:
                    is_fraction = figure == "share" and not is_signed and value <= 1
                    is_percent = is_signed or figure == "share" or units[index] == "%"
                    if not bounds.are_relative(value * (100 if is_fraction else 1), is_percent, *given):
                        self.percent[figure][index] |= units[index] == "%"
                        continue
                    # A share with a per cent sign is divided by 100 after this, and its range is not.
                    ends = bounds.ends(value / (100 if figure == "share" and is_signed else 1), *given)
            except Unparsable as error:
                failures[index] = error
            for name, bound, end in zip(cells, given, ends, strict=True):
                if bound or cells[name][index] is None:
                    is_floored = end is not None and self.block.table.name != "reported_emissions"
                    cells[name][index] = max(end or 0, 0) if is_floored else end
                    self.relative[name][index] = True
        failed = np.isin(np.arange(self.size), list(failures))
        self._report("error", "range", failed, min(marks), lambda index: str(failures[index]), "a range in per cent")
        typed |= {name: pa.array(column, pa.float64()) for name, column in cells.items()}

    def _check_schemes(self, typed: dict[str, Any]) -> None:
        columns = self.block.table.columns
        if "category" not in typed or columns["category"].kind != "category_code" or self.block.table.internal:
            return
        cells = [self.block.cells["category"], typed.get("name"), typed.get("scheme")]
        texts = [constant("", self.size) if column is None else column.fill_null("") for column in cells]

        def check(joined: str) -> None:
            text, name, scheme = joined.split("\0")
            if other := schemes.other_scheme(text, name, scheme or "crt"):
                remedy = f'Put "{other}" in a column scheme' if "scheme" in columns else "Give the code of the CRT"
                message = f"{shown(f'{text} {name}'.strip())} is a category of the scheme {other}, and its code means"
                raise Unparsable("other_scheme", f"{message} something else here. {remedy}.", f"the scheme {other}")

        self._each("category", pc.binary_join_element_wise(*texts, "\0"), check)

    def _apply_percent_signs(self, typed: dict[str, Any]) -> None:
        """A share or a rate becomes a fraction; a value gets the unit %; a range follows its value."""
        columns, none = self.block.table.columns, np.zeros(self.size, dtype=bool)
        for name, is_percent in self.percent.items():
            kind = columns[name].kind
            if kind == "bound" and "share" in typed:
                is_percent = is_percent | (self.percent["share"] & _mask(pc.greater(typed[name], 1)))
            is_percent = is_percent & ~self.relative.get(name, none)
            if not is_percent.any():
                continue
            if kind in ("share", "rate") or (kind == "bound" and "share" in typed):
                typed[name] = pc.if_else(pa.array(is_percent), pc.divide(typed[name], 100.0), typed[name])
            elif kind == "value" and "unit" in columns:
                units = typed.get("unit", pa.nulls(self.size, pa.string()))
                clash = is_percent & ~_mask(pc.is_in(units.fill_null("%"), pa.array(["%", "fraction", "ratio"])))
                self._report("error", "two_units", clash, name, lambda _: "a percentage does not suit this row's unit.")
                typed["unit"] = pc.if_else(pa.array(is_percent), "%", units)
            elif kind == "bound":
                wrong = is_percent & ~self.percent.get("value", none) & _mask(pc.is_valid(typed[name]))
                message = "this table has no value of which a range could be a percentage. Remove it."
                self._report("error", "range", wrong, name, lambda _, text=message: text)  # type: ignore[misc]

    def _apply_suffixes(self, typed: dict[str, Any]) -> None:
        """A unit that is written, or formatted, in the value's own cell."""
        if self.suffixes.null_count < self.size:
            units = typed.get("unit", self.suffixes)
            message = "the value shows one unit, and its row gives another. Keep one of them."
            self._report("error", "two_units", _mask(pc.not_equal(units, self.suffixes)), "value", lambda _: message)
            typed["unit"] = pc.coalesce(units, self.suffixes)

    def _check_blank_units(self, typed: dict[str, Any]) -> None:
        """A blank unit is the default one, unless the figure looks like those above it that state another."""
        if "unit" not in typed or "value" not in typed or not 0 < typed["unit"].null_count < self.size:
            return
        if self.block.table.columns["unit"].need or self.block.table.internal:
            return
        kinds = [typed[name].to_pylist() if name in typed else [None] * self.size for name in ("parameter", "gas")]
        above: dict[tuple[Any, ...], tuple[float, str]] = {}
        doubtful = np.zeros(self.size, dtype=bool)
        for index, (value, unit, *kind) in enumerate(
            zip(typed["value"].to_pylist(), typed["unit"].to_pylist(), *kinds, strict=True)
        ):
            if value and unit:
                above[tuple(kind)] = value, unit
            elif value and tuple(kind) in above:
                earlier, unit = above[tuple(kind)]
                scales = spellings.scales(unit).values()
                ratio = abs(value / earlier)
                doubtful[index] = bool(scales) and all(abs(log(ratio)) < abs(log(ratio / scale)) for scale in scales)
        message = "the unit is blank, below a row in another unit than the default. State the unit in every row."
        self._report("error", "blank_cell", doubtful, "unit", lambda _: message)

    def _check_blanks(self, typed: dict[str, Any]) -> None:
        spec = self.block.table
        measure = spec.measure
        if measure and measure.kind in ("value", "share") and measure.header in typed:
            missing = _mask(pc.and_(pc.is_null(typed[measure.header]), pc.is_null(self.keys)))
            if not spec.internal:
                message = "there is no figure, so the row counts as a gap."
                self._report("note", "missing_value", missing, measure.header, lambda _: message)
            self.keep &= ~missing
        for column in spec.own_columns if self.block.fate == "used" else ():
            if column.need == "cell" and column.header in typed:
                blank = self.keep & ~filled(self.block.cells[column.header])
                if column.kind == "unit":
                    blank &= _mask(pc.and_(pc.is_null(self.keys), pc.is_null(typed["unit"])))
                message = f"the cell is blank. Fill it in: {column.description}"
                self._report("error", "blank_cell", blank, column.header, lambda _, text=message: text)  # type: ignore[misc]
                self.keep &= ~blank

    def _mapped_codes(self, typed: dict[str, Any]) -> Any:
        def parse(pair: str) -> str:
            mapping, text = pair.split(" ", 1)
            if text.lower() == "none" or (mapping == "determinand" and text.lower() == "flow") or mapping not in MAPPED:
                return text.lower()
            return self.codes.code((MAPPED[mapping],), text)

        pairs = pc.binary_join_element_wise(typed["mapping"], typed["code"], " ").fill_null("")
        results, indices = self._each("code", pairs, parse)
        return pa.array(results, pa.string()).take(indices)


def _country(text: str) -> str:
    if code := spellings.country(text) or spellings.subdivision_country(text):
        return code
    guess = nearest(text, [row["label"] for row in seed("countries")])
    advice = f'Did you mean "{guess}"?' if guess else "Give its ISO 3166 code or English name."
    raise Unparsable("unknown_code", f"{shown(text)} is not a known country. {advice}")
