"""Which sheets are balances: those named so, and those of any name whose labels show it."""

import re
from functools import cache
from pathlib import Path

from plumebook.reader.balances.layout import Layout
from plumebook.reader.balances.meanings import Vocabulary, key
from plumebook.reader.balances.titles import name_and_unit
from plumebook.reader.extracts import recognise
from plumebook.reader.folder import ABOUT, table_named
from plumebook.reader.grid import Grid
from plumebook.reader.headers import column_name, header_year
from plumebook.reader.schema import tables
from plumebook.reader.spellings import fold

# How many known fuels and flows show that a sheet of another name is a balance.
LEAST_FUELS, LEAST_FLOWS = 2, 3
published = cache(Vocabulary)


def is_named(name: str) -> bool:
    """energy_balance, with anything after it, in any of the three languages."""
    starts = ("energybalance", "balanceenergetico", "balanceenergia", "bilanenergetique")
    return "".join(key(name)).startswith(starts)


def balances_in(file: Path, grids: list[Grid]) -> list[Grid]:
    """A workbook that is named as a balance gives all its sheets that are not another table's."""
    own = [grid for grid in grids if grid.columns and not (grid.is_sheet and fold(grid.name) in ABOUT)]
    own = [grid for grid in own if not recognise(grid)]
    fuel_use, of_file = tables()["fuel_use"], table_named(file.stem)
    unnamed = [grid for grid in own if not table_named(grid.name)]
    is_all = is_named(file.stem) or of_file is fuel_use and any(map(_has_fuels_across, unnamed))

    def is_balance(grid: Grid) -> bool:
        if table := table_named(grid.name):
            return table is fuel_use and (is_named(grid.name) or _has_fuels_across(grid))
        return is_named(grid.name) or is_all or not of_file and _shows_itself(file, grid)

    return list(filter(is_balance, own))


def _has_fuels_across(grid: Grid) -> bool:
    table = tables()["fuel_use"]
    for header in grid.head:
        names = [column_name(text, table) for text in header]
        if "fuel" in names and ("sector" in names or "value" in names or any(map(header_year, header))):
            return False
        if any(_meaning("fuel", text) for text in header[1:]):
            return True
    return False


def _meaning(axis: str, text: str) -> str:
    reading = published().read(axis, name_and_unit(text)[0]) if re.search(r"[^\W\d_]", text) else None
    return reading.meaning.name if reading and reading.meaning.code else ""


def _shows_itself(file: Path, grid: Grid) -> bool:
    """A table of prices or emissions has fuels and sectors too, but no supply, and does not call itself a balance."""
    texts = {text for row in grid.head for text in row if 0 < len(text) < 100}
    if len({_meaning("fuel", text) for text in texts} - {""}) < LEAST_FUELS:
        return False
    flows = {_meaning("flow", text) for text in texts} - {""}
    blocks = {published().flow(name).block for name in flows}
    titles = " ".join([file.stem, grid.name, *(text for row in grid.head[:6] for text in row)])
    is_balance = "supply" in blocks or re.search(r"(?i)balance|bilan", titles)
    return (
        len(flows) >= LEAST_FLOWS and "final" in blocks and bool(is_balance) and any(Layout(grid, published()).tables())
    )
