"""Finds the table in a grid: its header, its rows, and what lies around them."""

import re
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.errors import nearest
from plumebook.reader import limits, spellings
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, shown
from plumebook.reader.numbers import Unparsable, parse_year
from plumebook.reader.schema import Table
from plumebook.reader.spellings import fold

HEADER_ALIASES = {
    "country": "region",
    "countrycode": "region",
    "units": "unit",
    "notes": "note",
    "comment": "note",
    "comments": "note",
    "pollutant": "gas",
    "amount": "value",
    "quantity": "value",
}


@dataclass
class Block:
    """The rows of one table from one file, as text by header."""

    table: Table
    file: str
    cells: dict[str, pa.ChunkedArray]
    lines: np.ndarray
    delimiter: str = ""
    stated_mark: str = ""
    header_units: dict[str, str] = field(default_factory=dict)
    is_wide: bool = False

    def keep(self, mask: np.ndarray) -> None:
        if not mask.all():
            self.cells = {name: column.filter(pa.array(mask)) for name, column in self.cells.items()}
            self.lines = self.lines[mask]


def filled(column: pa.ChunkedArray) -> np.ndarray:
    return pc.not_equal(column, "").to_numpy(zero_copy_only=False)


def constant(text: str, length: int) -> pa.ChunkedArray:
    return pa.chunked_array([pa.repeat(pa.scalar(text, pa.string()), length)])


def header_year(text: str) -> str:
    """The year that heads a column, such as 2019, Y2019 or 2019 [YR2019]; blank for any other header."""
    name = re.sub(r"^(Y|YR|X|year ?)(?=\d)", "", spellings.split_unit(text)[0], flags=re.IGNORECASE)
    try:
        return str(parse_year(name))
    except Unparsable:
        return name if name.isdigit() and len(name) > 2 else ""


def _column_name(text: str, table: Table) -> str | None:
    key = fold(spellings.split_unit(text)[0])
    known = {fold(header): header for header in table.columns}
    if key in known:
        return known[key]
    if table.measure and key in (fold(table.name), "value"):
        return table.measure.header
    return HEADER_ALIASES[key] if HEADER_ALIASES.get(key) in table.columns else None


def header_row(grid: Grid, table: Table) -> int | None:
    """The row that names the most columns of the table, if one names enough."""
    scores = [
        len({_column_name(cell, table) for cell in row if cell} - {None})
        + (0.5 if table.measure and any(map(header_year, row)) else 0)
        for row in grid.head
    ]
    return scores.index(max(scores)) if scores and max(scores) >= 1 else None


def find_block(grid: Grid, table: Table, findings: Findings) -> Block | None:
    start = header_row(grid, table)
    if start is None:
        if any(filled(column).any() for column in grid.columns):
            needed = ", ".join(column.header for column in table.own_columns if column.need)
            findings.add("error", "no_header", f"no header row was found. {table.name} needs: {needed}.", grid.file)
        else:
            findings.add("warning", "empty_file", "it is empty, without even a header. Save it again.", grid.file)
        return None
    above = [" ".join(filter(None, row)) for row in grid.head[:start]]
    stated = re.search(r"decimal\s*[=:]\s*([.,]?)", " ".join(above), re.IGNORECASE)
    # In a file with commas between cells, the comma of "decimal=," has gone with the splitting.
    mark = (stated[1] or ",") if stated else ""
    block = Block(table, grid.file, {}, grid.lines[start + 1 :], grid.delimiter, mark)
    body = [column[start + 1 :] for column in grid.columns]
    years = _name_columns(block, grid.head[start], body, int(grid.lines[start]), findings)
    if years is None:
        return None
    titles = [text for text in above if text and not re.match(r"sep=|decimal\s*[=:]", text, re.IGNORECASE)]
    if titles:
        findings.add("note", "rows_left_out", f"{len(titles)} title row(s) left out: {shown(titles[0])}.", grid.file)
    rows = _data_rows(block, grid.head[start], body, findings)
    _check_unheaded(grid, start, rows, findings)
    block.keep(rows)
    if years:
        _unpivot(block, [(year, unit, column.filter(pa.array(rows))) for year, unit, column in years], findings)
    return block


def _name_columns(
    block: Block, header: list[str], body: list[pa.ChunkedArray], line: int, findings: Findings
) -> list[tuple[str, str, pa.ChunkedArray]] | None:
    """Fills the block's cells, and returns the year columns; None if the header is wrong."""
    table, errors = block.table, []
    years: list[tuple[str, str, pa.ChunkedArray]] = []
    unknown = []
    names = [_column_name(text, table) for text in header]
    exact = {name for text, name in zip(header, names, strict=True) if name and fold(text) == fold(name)}
    for text, name, column in zip(header, names, body, strict=True):
        unit = spellings.split_unit(text)[1]
        if name in exact and fold(spellings.split_unit(text)[0]) != fold(name):
            name = None
        if name in block.cells:
            errors.append((text, f"two columns mean {name}. Remove one."))
        elif name:
            block.cells[name], block.header_units[name] = column, unit
        elif table.measure and (year := header_year(text)):
            years.append((year, "" if unit.upper().startswith("YR") else unit, column))
        elif text:
            unknown.append(text)
    given = set(block.cells) | ({"year", table.measure.header} if years and table.measure else set())
    if years and table.measure and {"year", table.measure.header} & set(block.cells):
        errors.append((years[0][0], "there are columns for years beside a year or value column. Use one layout."))
    if block.header_units.get("value") or any(unit for _, unit, _ in years):
        given.add("unit")
    if table.name == "production" and "product" in given:
        given.add("industry")
    for text in unknown:
        guess = nearest(spellings.slug(spellings.split_unit(text)[0]), set(table.columns) - given, cutoff=0.74)
        if guess:
            given.add(guess)
            errors.append((text, f'{shown(text)} is not a column of {table.name}. Did you mean "{guess}"?'))
        else:
            message = f"{shown(text)} is not a column of {table.name}, and is left out. Use note for remarks."
            findings.add("warning", "unknown_column", message, block.file, line, text[:60])
    for column in table.own_columns:
        if column.need and column.header not in given:
            errors.append((column.header, f'the column "{column.header}" is missing. Add it: {column.description}'))
    for text, message in errors:
        findings.add("error", "header", message, block.file, line, text[:60])
    return None if errors else years


def _check_unheaded(grid: Grid, start: int, rows: np.ndarray, findings: Findings) -> None:
    """A cell without a header may be the far half of a number or a name that the delimiter has split."""
    header, lines = grid.head[start], grid.lines[start + 1 :]
    for position, column in enumerate(column[start + 1 :] for column in grid.columns):
        if header[position] or not (used := rows & filled(column)).any():
            continue
        is_figure = pc.match_substring_regex(column, r"^\x{e000}?[\d.,]+ ?%?$").to_numpy(zero_copy_only=False)
        overflows = bool(grid.delimiter and grid.head_widths) and position >= grid.head_widths[start]
        wrong = np.flatnonzero(used & (overflows | is_figure & any(header[:position])))
        for index in wrong:
            cell = shown(column[int(index)].as_py())
            message = f"{cell} has no header. Name its column, or quote the cell that holds the delimiter."
            findings.add("error", "extra_cell", message, grid.file, int(lines[index]))
        if not wrong.size:
            first = int(used.argmax())
            message = f"a column without a header is left out: {shown(column[first].as_py())}."
            findings.add("note", "unknown_column", message, grid.file, int(lines[first]))


def _data_rows(block: Block, header: list[str], body: list[pa.ChunkedArray], findings: Findings) -> np.ndarray:
    """Which rows are data: not blank, not a comment, not the header again, and not notes below the last figure."""
    keep = np.any([filled(column) for text, column in zip(header, body, strict=True) if text], axis=0)
    first = next(column for text, column in zip(header, body, strict=True) if text)
    is_comment = pc.starts_with(first, "# ").to_numpy(zero_copy_only=False)
    is_header = np.all(
        [pc.equal(c, t).to_numpy(zero_copy_only=False) for t, c in zip(header, body, strict=True) if t], 0
    )
    keep &= ~is_comment & ~is_header
    for index in np.flatnonzero(keep)[::-1]:
        cells = [text for column in body if (text := column[int(index)].as_py())]
        has_figure = any(re.fullmatch(r"\ue000?[-+]?[\d., ]+%?|NO|NE|NA|IE|C", text) for text in cells[1:])
        is_labelled = re.match(r"(sources?|notes?|footnotes?|last updated?)\b.*:|[*†(\[]|\d\)", cells[0], re.IGNORECASE)
        is_prose = not has_figure and len(cells) < 3 and " " in cells[0]
        if not (is_labelled and (not has_figure or ":" in cells[0])) and not (is_prose and block.table.measure):
            break
        keep[index] = False
        findings.add(
            "note", "rows_left_out", f"a note is left out: {shown(cells[0])}.", block.file, int(block.lines[index])
        )
    return keep


def _unpivot(block: Block, years: list[tuple[str, str, pa.ChunkedArray]], findings: Findings) -> None:
    assert block.table.measure
    masks = [filled(column) for _, _, column in years]
    limits.enforce(sum(int(mask.sum()) for mask in masks), limits.ROWS, "rows")
    rows = np.concatenate([np.flatnonzero(mask) for mask in masks])
    which = np.repeat(np.arange(len(years)), [mask.sum() for mask in masks])
    values = [chunk for (_, _, column), mask in zip(years, masks, strict=True) for chunk in column.filter(mask).chunks]
    block.cells = {name: column.take(rows) for name, column in block.cells.items()}
    block.cells["year"] = pa.chunked_array([pa.array([year for year, _, _ in years]).take(which)])
    block.cells[block.table.measure.header] = pa.chunked_array(values, pa.string())
    block.lines, block.is_wide = block.lines[rows], True
    units = {unit for _, unit, _ in years if unit}
    if len(units) > 1:
        findings.add("error", "header", "the year columns state different units. Use a unit column.", block.file)
    block.header_units[block.table.measure.header] = min(units, default="")
