"""Finds the tables in a grid: their headers, their rows, and what lies around them."""

import re
from itertools import pairwise

import numpy as np
import pyarrow as pa

from plumebook.errors import counted, nearest
from plumebook.reader import limits, spellings
from plumebook.reader.blocks import Block
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, constant, filled, matches, shown
from plumebook.reader.headers import column_name, header_row, header_year, joined_header, table_starts
from plumebook.reader.remarks import MULTIPLIER, check_remarks, is_unit
from plumebook.reader.schema import Table
from plumebook.reader.spellings import fold

__all__ = ["Block", "constant", "filled", "find_block", "find_blocks", "header_row", "header_year"]

FIGURE = r"^[^\w\s]{0,3} ?(about |approx\.? ?|ca?\.? )?\d|^(?-i:NO|NE|NA|NR|IE|C|FX)\b|^#[A-Z]|never calculated|^: ?c$"
NUMBER = "^\ue000?[-+]?\\d[\\d., ]*([eE][-+]?\\d+)? ?%?$"
LABELLED = r"^(data )?(sources?|notes?|footnotes?|last updated?|units?)\b.*:"
# A year, its unit and its column.
Years = list[tuple[str, str, int]]


def find_blocks(grid: Grid, table: Table, findings: Findings) -> list[Block]:
    parts = [grid.part(*ends) for ends in pairwise([*table_starts(grid, table), len(grid.lines)])]
    for above, part in pairwise(parts):
        if part.row(0) not in parts[0].head:
            _query_doubtful_header(above, part, findings)
    blocks = [block for part in parts if (block := find_block(part, table, findings))]
    # A title between two tables may speak of either, and the first may speak of all.
    for earlier, block in pairwise([None, *blocks]):
        assert block
        block.stated_mark = blocks[0].stated_mark
        check_remarks(sorted({*blocks[0].remarks, *(earlier or block).remarks, *block.remarks}), block, findings)
    return blocks


def _query_doubtful_header(above: Grid, part: Grid, findings: Findings) -> None:
    """A name and years may be a region and its figures, if no gap stands above them or no row below."""
    name, *others = filter(None, part.row(0))
    is_apart = part.lines[0] > above.lines[-1] + 1 or sum(map(bool, above.row(len(above.lines) - 1))) < 2
    if all(map(header_year, others)) and (not is_apart or len(part.lines) == 1):
        message = (
            f"{shown(_joined(part, 0))} is read as the header of another table. If it is one, put an empty row above it."
            f" If these are figures, give {shown(name)} another name."
        )
        findings.add("warning", "second_header", message, part.file, int(part.lines[0]))


def find_block(grid: Grid, table: Table, findings: Findings) -> Block | None:
    start = header_row(grid, table)
    if start is None:
        if any(filled(column).any() for column in grid.columns):
            needed = ", ".join(column.header for column in table.own_columns if column.need)
            message = f"no header row was found. {table.name} needs: {needed}."
            findings.add("error", "no_header", message, grid.file, int(grid.lines[0]))
        else:
            findings.add("warning", "empty_file", "it is empty, without even a header. Save it again.", grid.file)
        return None
    header, header_rows = joined_header(grid, start, table)
    block = Block(table, grid.file, {}, grid.lines, grid.delimiter)
    named = _name_columns(block, header, int(grid.lines[start]), findings)
    if named is None:
        return None
    places, years = named
    findings.headers.append({"input_file": grid.file, "names": f"|{'|'.join(places)}|"})
    block.cells = {name: grid.columns[index] for name, index in places.items()}
    numeric = {name: index for name, index in places.items() if table.columns[name].data_type == "double"}
    values = [index for _, _, index in years] + [i for n, i in numeric.items() if table.columns[n] == table.measure]
    _read_titles(grid, block, header_rows.start, values, findings)
    rows = _data_rows(grid, block, header, header_rows.stop, values, findings)
    if len(header_rows) > 1:
        block.remarks += [(int(grid.lines[start]), grid.head[start][index]) for index in values]
    for index, text in enumerate(header):
        if index not in places.values() and index not in values:
            _check_other_column(grid, index, header, start, rows, findings)
        if grid.delimiter == "," and index - 1 in values and column_name(text, table) in (None, "note", "reference"):
            _check_split_numbers(grid, index, rows & (index not in values and bool(text)), findings)
    amounts = [index for name, index in numeric.items() if table.columns[name].kind == "amount"]
    _check_hidden_and_merged(grid, rows, amounts + values * table.is_additive, [*places.values(), *values], findings)
    block.keep(rows)
    if years:
        _unpivot(block, [(year, unit, grid.columns[index].filter(rows)) for year, unit, index in years], findings)
    return block


def _name_columns(
    block: Block, header: list[str], line: int, findings: Findings
) -> tuple[dict[str, int], Years] | None:
    """Where each of the table's columns is, and the columns for years; None if the header is wrong."""
    table, errors, unknown = block.table, [], []
    places: dict[str, int] = {}
    years: Years = []
    names = [column_name(text, table) for text in header]
    exact = {name for text, name in zip(header, names, strict=True) if name and fold(text) == fold(name)}
    for index, (text, name) in enumerate(zip(header, names, strict=True)):
        unit = spellings.split_unit(text)[1]
        if name in exact and fold(spellings.split_unit(text)[0]) != fold(name):
            name = None
        if name in places:
            errors.append((text, f"two columns mean {name}. Remove one."))
        elif name:
            places[name], block.header_units[name] = index, unit
        elif table.measure and (year := header_year(text)):
            years.append((year, "" if unit.upper().startswith("YR") else unit, index))
        elif text:
            unknown.append(text)
    given = set(places) | ({"year", table.measure.header} if years and table.measure else set())
    if years and table.measure and {"year", table.measure.header} & set(places):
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
        elif years and re.search(r"(19|20)\d\d", text) and not re.search(r"(?i)%|change|growth|note|flag|source", text):
            errors.append((text, f"{shown(text)} is not one year. Head the column with its year alone, or remove it."))
        elif re.search(r"(?i)^(unit[ _]?)?(mult|scale|magnitude|power)", text):
            errors.append((text, f"{shown(text)} may scale the figures, and is not applied. Put it in the unit."))
        else:
            message = f"{shown(text)} is not a column of {table.name}, and is left out. Use note for remarks."
            findings.add("warning", "unknown_column", message, block.file, line, text[:60])
    for column in table.own_columns:
        if column.need and column.header not in given:
            errors.append((column.header, f'the column "{column.header}" is missing. Add it: {column.description}'))
    for text, message in errors:
        findings.add("error", "header", message, block.file, line, text[:60])
    return None if errors else (places, years)


def _joined(grid: Grid, index: int) -> str:
    return ", ".join(filter(None, grid.row(index)))


def _read_titles(grid: Grid, block: Block, end: int, values: list[int], findings: Findings) -> None:
    for index, row in enumerate(grid.head[:end]):
        text, line = _joined(grid, index), int(grid.lines[index])
        figures = [row[at] for at in values if re.match(NUMBER, row[at]) and not re.match(r"(19|20)\d\d$", row[at])]
        if stated := re.search(r"decimal\s*[=:]\s*([.,]?)", text, re.IGNORECASE):
            # In a file with commas between cells, the comma of "decimal=," has gone with the splitting.
            block.stated_mark = stated[1] or ","
        elif figures and not re.match(r"(?i)[^,]*:|table|version|page|edition|date|updated", text):
            message = f"{shown(figures[0])} stands above the header. Move its row below the header, or remove it."
            findings.add("error", "extra_cell", message, grid.file, line)
        elif text and not re.match(r"(?i)sep=|encoding *=", text):
            block.remarks.append((line, text))
    if block.remarks:
        message = f"{counted(len(block.remarks), 'title row')} left out: {shown(block.remarks[0][1])}."
        findings.add("note", "rows_left_out", message, grid.file)


def _data_rows(
    grid: Grid, block: Block, header: list[str], start: int, values: list[int], findings: Findings
) -> np.ndarray:
    """Which rows are data. A note has no figure in a value's place, unless it calls itself a source or a note."""
    headed = [column for text, column in zip(header, grid.columns, strict=True) if text]
    counts = np.array(np.sum([filled(column) for column in headed], axis=0, dtype=np.int16))
    in_body = np.arange(len(grid.lines)) >= start
    is_used = in_body & np.any([filled(column) for column in grid.columns], axis=0)
    is_comment = matches(headed[0], "^# ")
    is_note = (counts == 0) | matches(headed[0], LABELLED)
    if block.table.measure:
        has_figure = np.any([matches(grid.columns[index], FIGURE) for index in values], axis=0)
        is_blank = ~np.any([filled(grid.columns[index]) for index in values], axis=0)
        is_below = np.arange(len(grid.lines)) > np.flatnonzero(has_figure & ~is_note).max(initial=0)
        is_note |= ~has_figure & (is_comment | (counts == 1) & is_blank | (counts == 1) & ~filled(headed[0]))
        is_note |= is_below & (counts < 3) & matches(headed[0], r" |^([*†(\[]|\d\))")
    else:
        has_figure = counts > 1
        is_note |= ~has_figure & (is_comment | matches(headed[0], r"^([*†(\[]|\d\))"))
    for index in np.flatnonzero(in_body & is_comment & ~is_note).tolist():
        message = 'this row starts with "#", and may be a comment or data. Remove the row, or the "#".'
        findings.add("error", "comment_row", message, grid.file, int(grid.lines[index]))
    for index in np.flatnonzero(is_used & is_note).tolist():
        line, text = int(grid.lines[index]), _joined(grid, index)
        block.remarks.append((line, text))
        if not counts[index] and (figures := [cell for cell in grid.row(index) if re.match(NUMBER, cell)][-1:]):
            message = f"{shown(figures[0])} stands outside the table. Move it into the table, or to another sheet."
            findings.add(
                "error" if figures[0] != text or len(text) > 2 else "note", "extra_cell", message, grid.file, line
            )
        else:
            findings.add("note", "rows_left_out", f"a note is left out: {shown(text)}.", grid.file, line)
    return is_used & ~is_note & ~is_comment


def _check_other_column(
    grid: Grid, position: int, header: list[str], start: int, rows: np.ndarray, findings: Findings
) -> None:
    """A column that is not the table's may hold a unit, or the far half of what the delimiter has split."""
    column = grid.columns[position]
    if not (used := rows & filled(column)).any():
        return
    is_figure = used & matches(column, NUMBER)
    overflows = bool(grid.delimiter and grid.head_widths) and position >= grid.head_widths[start]
    wrong = np.flatnonzero(used & (not header[position]) & (overflows | is_figure & any(header[:position])))
    for index in wrong:
        message = f"{shown(column[int(index)].as_py())} has no header. Name its column, or quote the cell that holds the delimiter."
        findings.add("error", "extra_cell", message, grid.file, int(grid.lines[index]))
    first, line = column[int(used.argmax())].as_py(), int(grid.lines[used.argmax()])
    units = [text for text in column.filter(used & ~is_figure).unique()[:1000].to_pylist() if is_unit(text)]
    # Beside a unit column, a plain unit belongs to some other figure.
    has_units = any(fold(text) in ("unit", "units") for text in header)
    if unit := next((text for text in units if not has_units or re.search(MULTIPLIER, text, re.IGNORECASE)), None):
        line = int(grid.lines[column.index(unit, start).as_py()])
        message = f'{shown(unit)} is a unit outside the unit column. Move it to a column headed "unit".'
        findings.add("error", "unit_outside", message, grid.file, line)
    elif not wrong.size and not header[position]:
        findings.add(
            "note", "unknown_column", f"a column without a header is left out: {shown(first)}.", grid.file, line
        )
    if is_figure.any():
        reason = f"the column {shown(header[position])}, which the table does not have"
        findings.account.append(
            {"input_file": grid.file, "fate": "outside_scope", "reason": reason, "figures": int(is_figure.sum())}
        )


def _check_split_numbers(grid: Grid, position: int, rows: np.ndarray, findings: Findings) -> None:
    halves = grid.columns[position - 1 : position + 1]
    for index in np.flatnonzero(rows & matches(halves[0], r"^-?\d{1,3}$") & matches(halves[1], r"^\d{1,3}(\.\d+)?$")):
        number = ",".join(grid.row(index)[position - 1 : position + 1])
        message = f'"{number}" may be one number that its comma has split. Write it without the comma, or put words in the next column.'
        findings.add("error", "extra_cell", message, grid.file, int(grid.lines[index]))


def _check_hidden_and_merged(
    grid: Grid, rows: np.ndarray, amounts: list[int], used: list[int], findings: Findings
) -> None:
    lines = set(grid.lines[rows].tolist()) if grid.is_sheet else set()
    for line, column in grid.merged_figures:
        if line in lines and column in amounts:
            cell = grid.row(np.searchsorted(grid.lines, line))[column]
            message = f"{shown(cell)} is one merged cell, which would count more than once. Unmerge it, and give each cell its part."
            findings.add("error", "merged_figure", message, grid.file, line, column_letters(column))
    if hidden := sorted(lines.intersection(grid.hidden_lines)):
        message = f"this row is hidden ({len(hidden)} in all), and counts like any other. Delete what should not count."
        findings.add("warning", "hidden_cells", message, grid.file, hidden[0])
    for column in sorted(set(used).intersection(grid.hidden_columns)):
        message = "this column is hidden, and counts like any other. Delete it if it should not."
        findings.add("warning", "hidden_cells", message, grid.file, None, column_letters(column))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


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
