"""The form for a new year, as plumebook request writes it: its columns for people, and the cells that are still blank."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader.grid import Grid, constant, filled, matches
from plumebook.reader.headers import column_name, header_row, header_year
from plumebook.reader.numbers import MISSING
from plumebook.reader.schema import Column, Table

# The references of a row that stands for a blank cell, and of a filled one. The models know them too.
OWED, FILLED = "still owed", "form for the year"
# How the reference of an imported row begins. The checks do not query what was submitted.
IMPORTED = "submission: "
WAS = re.compile(r"(?i)was[ _](\d{4})")
LABEL = re.compile(r"(?i)(.+[ _])?label")
KEY_KINDS = ("region", "code", "name", "slug", "text", "category_code")
# These say how a figure is given, and not which figure it is.
NO_KEYS = ("basis", "gwp", "note", "reference")


def key_columns(table: Table) -> list[Column]:
    """The columns that tell the table's series apart."""
    return [
        column
        for column in table.columns.values()
        if (column.kind in KEY_KINDS and column.name not in NO_KEYS) or column.name == "land_use"
    ]


def is_form(grid: Grid) -> bool:
    return any(WAS.fullmatch(cell) for row in grid.head[:10] for cell in row)


def for_reading(grid: Grid, table: Table) -> Grid:
    """Without labels and earlier years' figures. In a form, a blank cell of the new year is NE, and marked as owed."""
    start = header_row(grid, table)
    if start is None:
        return grid
    grid = _with_emptied_rows_owed(grid, start, table)
    header = grid.head[start]
    shown = [bool(WAS.fullmatch(text) or LABEL.fullmatch(text)) and not column_name(text, table) for text in header]
    if not any(shown):
        return grid
    columns = [column for column, is_shown in zip(grid.columns, shown, strict=True) if not is_shown]
    widths = [width - sum(shown[:width]) for width in grid.head_widths]
    places = {index: index - sum(shown[:index]) for index, is_shown in enumerate(shown) if not is_shown}
    rest = replace(
        grid,
        columns=columns,
        head_widths=widths,
        merged_figures=[(line, places[index]) for line, index in grid.merged_figures if index in places],
        hidden_columns=[places[index] for index in grid.hidden_columns if index in places],
    )
    return _with_blanks_owed(rest, start, table) if table.measure and any(map(WAS.fullmatch, header)) else rest


def _with_emptied_rows_owed(grid: Grid, start: int, table: Table) -> Grid:
    """An import writes no row without a figure, so one that has been emptied would leave the total in silence.

    With a year in each row, this is asked only of reported emissions, since other series fill a year that they lack.
    """
    names = [column_name(text, table) for text in grid.head[start]]
    figures = [index for index, text in enumerate(grid.head[start]) if header_year(text)]
    if table.name == "reported_emissions" and "value" in names:
        figures = [names.index(name) for name in ("value", "notation_key") if name in names]
    if not table.measure or not figures or "reference" not in names:
        return grid
    place, columns = names.index("reference"), list(grid.columns)
    is_emptied = matches(columns[place], f"^{IMPORTED}") & ~np.any([filled(columns[at]) for at in figures], axis=0)
    if not is_emptied.any():
        return grid
    columns[figures[0]] = pc.if_else(pa.array(is_emptied), "NE", columns[figures[0]])
    columns[place] = pc.if_else(pa.array(is_emptied), OWED, columns[place])
    return replace(grid, columns=columns)


def _with_blanks_owed(grid: Grid, start: int, table: Table) -> Grid:
    header = grid.head[start]
    names = [column_name(text, table) for text in header]
    years = [index for index, text in enumerate(header) if header_year(text)]
    needed = [index for index, name in enumerate(names) if name and table.columns[name].need == "cell"]
    if not years or not needed:
        return grid
    is_row = np.all([filled(grid.columns[index]) for index in needed], axis=0) & (np.arange(len(grid.lines)) > start)
    is_blank = np.all([matches(grid.columns[index], f"^{MISSING.pattern}$") for index in years], axis=0)
    owed, columns = pa.array(is_row & is_blank), list(grid.columns)
    columns[years[0]] = pc.if_else(owed, "NE", columns[years[0]])
    if "reference" not in names:
        names.append("reference")
        is_header = pa.array(np.arange(len(grid.lines)) == start)
        columns.append(pc.if_else(is_header, "reference", constant("", len(grid.lines))))
    place = names.index("reference")
    cited = pc.if_else(pa.array(is_row & ~filled(columns[place])), FILLED, columns[place])
    columns[place] = pc.if_else(owed, OWED, cited)
    widths = [width + (width == len(header)) * (len(columns) - len(header)) for width in grid.head_widths]
    return replace(grid, columns=columns, head_widths=widths)


def without_those_given(rows: pa.Table, table: Table) -> pa.Table:
    """A blank cell of a form gives way to the figure, wherever that is given, and to the same cell of another form."""
    if not rows.num_rows:
        return rows
    is_owed = pc.equal(rows["reference"], OWED).fill_null(False)
    if not pc.any(is_owed).as_py():
        return rows
    keys = ["year", *(column.name for column in key_columns(table))]
    owed, given = rows.filter(is_owed), rows.filter(pc.invert(is_owed))
    of_their_years = given.filter(pc.is_in(given["year"], pc.unique(owed["year"])))
    seen = set(map(_identity, of_their_years.select(keys).to_pylist()))
    keep = []
    for identity in map(_identity, owed.select(keys).to_pylist()):
        keep.append(identity not in seen)
        seen.add(identity)
    return pa.concat_tables([given, owed.filter(pa.array(keep))])


def _identity(row: dict[str, object]) -> tuple[object, ...]:
    return tuple((row | {"scheme": row.get("scheme") or "crt"}).values())
