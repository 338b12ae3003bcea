"""A compiler's own energy balance, with sectors down the side and fuels across the top, as rows of fuel_use."""

from dataclasses import replace
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import spellings
from plumebook.reader.blocks import Block
from plumebook.reader.codes import Codes
from plumebook.reader.grid import Grid, filled, matches, shown
from plumebook.reader.headers import column_name, header_year
from plumebook.reader.limits import Unreadable
from plumebook.reader.schema import tables

FIGURE_OR_KEY = r"^\W*\d|^(NO|NE|NA|IE|C)$"
published_codes = cache(Codes)


def laid_out(grid: Grid, stated: dict[str, str]) -> Grid:
    """The grid with one row for each figure, if fuels head its columns. `stated` may give its region and its year."""
    table = tables()["fuel_use"]
    for start, header in enumerate(grid.head):
        names = [column_name(text, table) for text in header]
        if "fuel" in names and ("sector" in names or "value" in names or any(map(header_year, header))):
            break
        if any(published_codes().find(("fuel",), spellings.split_unit(text)[0]) for text in header[1:]):
            return _unpivoted(grid, start, names, stated)
    return grid


def _unpivoted(grid: Grid, start: int, names: list[str | None], stated: dict[str, str]) -> Grid:
    header = grid.head[start]
    if "sector" not in names:
        unnamed = (
            at for at, name in enumerate(names) if name in (None, "fuel") and filled(grid.columns[at])[start:].any()
        )
        names[next(unnamed, 0)] = "sector"
    # A column of words is no fuel's. It is handed on under its own header, as a spare column.
    for at, text in enumerate(header):
        cells = grid.columns[at][start + 1 :]
        if not names[at] and filled(cells).any() and not matches(cells, FIGURE_OR_KEY).any():
            names[at] = None if published_codes().find(("fuel",), spellings.split_unit(text)[0]) else text
    keys = {at: name for at, name in enumerate(names) if name and name != "unit"}
    added = {name: value for name, value in stated.items() if name not in names}
    if lacking := {"region", "year"} - {*names, *added}:
        raise Unreadable(
            f"this balance has no {' and no '.join(sorted(lacking))}. Add the column, or state it in extracts."
        )
    fuels = {at: spellings.split_unit(text) for at, text in enumerate(header) if not names[at]}
    for at, (name, unit) in fuels.items():
        if unit and not spellings.scales(unit):  # The bracket is a part of the name.
            fuels[at] = header[at], ""
        if header_year(name):
            raise Unreadable(f"{shown(name)} stands among its fuels. Give the year a column of its own.")
    if merged := [line for line, at in grid.merged_figures if at in fuels and line > grid.lines[start]]:
        raise Unreadable(f"row {merged[0]} has a merged figure, which would count more than once. Unmerge it.")
    rows, lines = [*grid.head[:start], [*keys.values(), *added, "fuel", "unit", "value"]], [*grid.lines[: start + 1]]
    for index in range(start + 1, len(grid.lines)):
        row = grid.row(index)
        given = [at for at in fuels if row[at]]
        if given and all(spellings.scales(row[at]) for at in given):
            fuels |= {at: (fuels[at][0], row[at]) for at in given}
            continue
        own_unit = row[names.index("unit")] if "unit" in names else ""
        if any(own_unit and fuels[at][1] and spellings.unit(own_unit) != spellings.unit(fuels[at][1]) for at in given):
            raise Unreadable(f"row {grid.lines[index]} gives one unit, and a fuel's header another. Keep one of them.")
        figures = [
            [*(row[at] for at in keys), *added.values(), fuels[at][0], fuels[at][1] or own_unit, row[at]]
            for at in given
        ]
        rows += figures or [[" ".join(filter(None, row))]]
        lines += [grid.lines[index]] * max(len(figures), 1)
    made = Grid.from_rows(grid.file, grid.name, rows, lines)
    return replace(made, delimiter=grid.delimiter, is_sheet=grid.is_sheet, hidden_lines=grid.hidden_lines)


def not_burnt(block: Block, own_codes: set[str]) -> list[Block]:
    """Takes out of fuel_use what a balance has besides the fuel that is burnt in our categories."""
    found = []
    for column in ("fuel", "sector") if block.table.name == "fuel_use" else ():
        for label in pc.unique(block.cells[column]).to_pylist():
            if published_codes().find((f"no_{column}",), label) and spellings.slug(label) not in own_codes:
                rows = np.asarray(pc.equal(block.cells[column], pa.scalar(label)))
                found.append(
                    replace(block.only(rows), fate="outside_scope", reason=f"not stationary combustion: {label}")
                )
                block.keep(~rows)
    return found
