"""The background tables: the activity of each category and fuel, beside its emissions."""

import re
from collections import defaultdict
from collections.abc import Container

from plumebook.crt_layout import LABELS, codes_of, is_within
from plumebook.importing.cells import (
    Figure,
    Key,
    LeftOut,
    Year,
    code_of,
    detail,
    fuel_of,
    gas_of,
    is_figure,
    leave_out,
    mark_of,
    measure_of,
    parsed,
    place_of,
    summed,
)
from plumebook.importing.own_rows import OwnRows
from plumebook.importing.sheets import Outline, scale_of, table_of
from plumebook.project import seed
from plumebook.reader.grid import Grid

_WASTE_ROWS = [row["code"] for row in seed("crt_rows") if row["shown"] == "always" and not row["fuels_shown"]]


def _column_key(words: list[str]) -> tuple[str, str] | None:
    gas = next(filter(None, map(gas_of, words[1:-1])), None)
    if words[0].upper().startswith("IMPLIED"):
        return ("implied_factor", gas) if gas else None
    if measure := next(filter(None, map(measure_of, words[:0:-1])), None):
        return measure, ""
    if not gas or not words[0].upper().startswith("EMISSIONS"):
        return ("captured", "") if words and "captured" in words[0].lower() else None
    return next((word.lower() for word in words if word in ("Plants", "Effluent")), "emissions"), gas


def _unnumbered(label: str, code: str, seen: Container[str]) -> str | None:
    """The CRF does not number the kinds of waste. One is the next row of that name below this row or one above it."""
    while code.count(".") > 1:
        for row in _WASTE_ROWS:
            if row.rpartition(".")[0] == code and LABELS[row] == label and row not in seen:
                return row
        code = code.rpartition(".")[0]
    return None


def read_sheet(grid: Grid, year: Year, outline: Outline, left_out: LeftOut) -> None:
    headers, rows = table_of(grid)
    columns: dict[tuple[str, str], int] = {}
    for column, words in enumerate(headers):
        if words and not words[0].startswith("Additional") and (key := _column_key(words)):
            columns.setdefault(key, column)
    mark = mark_of(grid, [grid.columns[column] for (name, _), column in columns.items() if name != "implied_factor"])
    # A Party's own subdivisions of a category have no code, and fuels of their own.
    of_parts: dict[Key, list[Figure | None]] = defaultdict(list)
    code, in_part, has_fuels, may_repeat = None, False, False, False
    table = ".".join(outline.path)
    is_by_fuel = table.startswith(codes_of("by_fuel"))
    scales = {
        column: scale_of(grid, headers[column][-1], "TJ" if is_by_fuel and measure == "activity" else "t")
        for (measure, _), column in columns.items()
        if measure in ("activity", "emissions")
    }
    labels: dict[str, str] = {}
    own_rows = OwnRows()
    for line, label, cells in rows:
        label = label.replace("fFuels", "fuels")  # as the CRF's template has it
        has_figures = any(is_figure(cells[column]) for column in columns.values())
        fuel = fuel_of(label) if is_by_fuel else None
        named = code_of(re.sub(r" \(.*", "", label)) if has_figures and is_by_fuel else None
        path = list(outline.path)
        found = None if fuel else named or outline.code(label) or _unnumbered(label, code or "", labels)
        # A code that comes again under another name is that of a Party's own row, or of the information at the foot.
        if found and labels.setdefault(found, label) != label:
            found, outline.path = None, path
        if found:
            code, in_part, has_fuels, may_repeat = found, False, False, False
        elif re.match("(?i)information item|additional|note|documentation", label):
            code = None
        elif not fuel and has_figures:
            in_part, may_repeat = in_part or not has_fuels, True
        row = own_rows.place(label, code, bool(found), fuel, has_figures)
        for (measure, gas), column in columns.items() if row else ():
            if row and (row.name or measure == "implied_factor"):
                figure = detail(cells[column], place_of(grid, column, line), scales.get(column, 1), mark)
                year.details |= {row._replace(quantity=measure, gas=gas): figure} if figure else {}
        if has_figures and not (row or fuel or found or measure_of(label)):
            leave_out(left_out, "rows without a code, which their category holds", f"{label} in {grid.name}")
        if not code or not (fuel or found):
            continue
        has_fuels |= bool(fuel)
        for (measure, gas), column in columns.items():
            if measure == "implied_factor":
                continue
            at = Key(code, measure, gas, fuel or "")
            figure = parsed(cells[column], place_of(grid, column, line), scales.get(column, 1), mark)
            if fuel and in_part:
                of_parts[at].append(figure)
            elif not (may_repeat and at in year.figures):
                year.keep(at, figure)
        may_repeat |= bool(fuel) and label.startswith("Other")
    for of_part, figures in of_parts.items():
        if figure := summed(figures):
            year.figures.setdefault(of_part, figure)
    for each in {row["code"] for row in seed("crt_inputs") if row["role"] == "additional"}:
        if is_within(each, table):
            _additional_information(grid, year, each, mark)


def _additional_information(grid: Grid, year: Year, code: str, mark: str) -> None:
    for line, row in zip(grid.lines, grid.head, strict=False):
        for column, (label, cell) in enumerate(zip(row, row[1:], strict=False)):
            measure = measure_of(label) if len(label) < 40 and is_figure(cell) else None
            if measure and (figure := parsed(cell.removesuffix("%"), place_of(grid, column + 1, int(line)), 1, mark)):
                year.figures.setdefault(Key(code, measure), figure)
