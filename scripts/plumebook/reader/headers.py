"""Finds the header rows of a table in a grid."""

import re
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import spellings
from plumebook.reader.grid import TYPED, Grid, matches
from plumebook.reader.numbers import Unparsable, parse_year
from plumebook.reader.schema import Table
from plumebook.reader.spellings import fold

NUMBER = rf"{TYPED}?[-+]?\d[\d.,]*"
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


@lru_cache(maxsize=10_000)
def header_year(text: str) -> str:
    """The year that heads a column, such as 2019, Y2019, 2019* or 2019 [YR2019]; blank for any other header."""
    name = re.sub(r"^(Y|YR|X|year ?)(?=\d)", "", spellings.split_unit(text)[0], flags=re.IGNORECASE)
    try:
        return str(parse_year(name))
    except Unparsable:
        return name if name.isascii() and name.isdigit() and len(name) > 2 else ""


def column_name(text: str, table: Table) -> str | None:
    key = fold(spellings.split_unit(text)[0])
    known = {fold(header): header for header in table.columns}
    if key in known:
        return known[key]
    if table.measure and key in (fold(table.name), "value"):
        return table.measure.header
    return HEADER_ALIASES[key] if HEADER_ALIASES.get(key) in table.columns else None


def _named(row: list[str], table: Table) -> set[str]:
    names = {column_name(cell, table) or "" for cell in row if cell} - {""}
    return names | {"year", table.measure.header} if names and table.measure and any(map(header_year, row)) else names


def header_row(grid: Grid, table: Table) -> int | None:
    """The first row that names every column that the table needs, or else the one that names the most."""
    needed = {column.header for column in table.own_columns if column.need}
    scores = []
    for index, row in enumerate(grid.head):
        names = _named(row, table)
        if needed <= names and len(names) >= min(sum(map(bool, row)) / 2, 2) and names:
            return index
        scores.append(len(names))
    return scores.index(max(scores)) if any(scores) else None


def joined_header(grid: Grid, start: int, table: Table) -> tuple[list[str], range]:
    """The header and its rows. The years may stand in the row below the names, or above them."""
    names = grid.head[start]
    if table.measure and "year" not in _named(names, table):
        for other in (index for index in (start + 1, start - 1) if 0 <= index < len(grid.head)):
            pairs = list(zip(names, grid.head[other], strict=True))
            is_spare = [header_year(cell) or cell in ("", name) or fold(cell) == "year" for name, cell in pairs]
            if all(is_spare) and any(header_year(cell) for _, cell in pairs):
                header = [f"{cell} ({_unit_in(name)})" if header_year(cell) else name for name, cell in pairs]
                return header, range(min(start, other), max(start, other) + 1)
    return names, range(start, start + 1)


def _unit_in(text: str) -> str:
    return text if spellings.scales(text) else spellings.split_unit(text)[1]


def table_starts(grid: Grid, table: Table) -> list[int]:
    """The rows at which the tables of a grid start: each later header begins another."""
    start = header_row(grid, table)
    if start is None:
        return [0]
    header, rows = joined_header(grid, start, table)
    first = grid.columns[next(index for index, text in enumerate(grid.head[start]) if column_name(text, table))]
    words = pc.unique(first)
    words = words.filter(pa.array(matches(words, "^(" + "|".join([*table.columns, *HEADER_ALIASES]) + ")")))
    later = np.flatnonzero(pc.is_in(first, words)).tolist() if len(words) else []
    starts = {index for index in later if index >= rows.stop and _is_header(grid.row(index), header, table)}
    if years := [grid.columns[index] for index, text in enumerate(header) if header_year(text) and table.measure]:
        # After a gap or a title, a run of years is a header, whatever stands beside it.
        is_year = [matches(column, r"^(19|20)\d\d$") for column in years[:2]]
        for index in np.flatnonzero(np.all(is_year, axis=0)).tolist() if len(years) > 1 else ():
            above, own = ([column[at].as_py() for column in years] for at in (index - 1, index))
            is_apart = grid.lines[index] > grid.lines[index - 1] + 1 or not any(above)
            is_run = 0 < abs(int(own[1]) - int(own[0])) <= 10 and all(map(header_year, filter(None, own)))
            if index > rows.stop and is_apart and is_run and index - 1 not in starts:
                starts.add(index)
    return [0, *sorted(starts)]


def _is_header(row: list[str], first_header: list[str], table: Table) -> bool:
    """A row of data may have the name of a column too, as that of a region "units" or an inventory "low" has."""
    cells = [cell for cell in row if cell]
    names, named = {column_name(cell, table) for cell in cells} - {None}, _named(row, table)
    if len(named) < 2 or (len(names) < 2 and not column_name(cells[0], table)):
        return False
    if any(re.fullmatch(NUMBER, cell) and not header_year(cell) for cell in cells) and len(names) <= len(cells) / 2:
        return False
    needed = {column.header for column in table.own_columns if column.need}
    return needed <= named or len(names & _named(first_header, table)) > 1 or _are_years_in_a_run(cells[1:])


def _are_years_in_a_run(cells: list[str]) -> bool:
    years = [int(year) for year in map(header_year, cells) if re.fullmatch(r"(19|20)\d\d", year)]
    return len(years) == len(cells) and all(0 < abs(later - year) <= 10 for year, later in pairwise(years))
