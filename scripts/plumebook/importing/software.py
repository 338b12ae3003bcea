"""The summary table of the IPCC Inventory Software: one year, in the numbering of the 2006 Guidelines."""

import re

from plumebook.errors import UserError
from plumebook.importing import schemes
from plumebook.importing.cells import (
    Key,
    LeftOut,
    Year,
    calendar_year,
    code_of,
    gas_of,
    is_figure,
    leave_out,
    mark_of,
    parsed,
    place_of,
    plain,
)
from plumebook.reader import spellings
from plumebook.reader.grid import Grid
from plumebook.reader.spellings import fold


def _corner(grid: Grid) -> tuple[int, int] | None:
    """The row that names the gases, and the column of the categories."""
    for top, row in enumerate(grid.head[:20]):
        for left in (index for index, cell in enumerate(row[:3]) if fold(cell) == "categories"):
            for index in range(top, min(top + 3, len(grid.head))):
                if "CH4" in map(gas_of, grid.head[index][left + 1 :]):
                    return index, left
    return None


def recognises(grid: Grid) -> bool:
    corner = _corner(grid)
    labels = grid.columns[corner[1]].to_pylist() if corner else []
    return any(code_of(label) == "total" for label in labels)


def _year(grid: Grid, top: int) -> int:
    for line, row in zip(grid.lines, grid.head[: top + 1], strict=False):
        if found := re.search(r"(?i)inventory year\W*(\w+)", " ".join(row)):
            return calendar_year(found[1], f"{grid.file}, row {line}")
    raise UserError(f'{grid.file} does not give its year. Write "Inventory Year: 2020" above the table.')


def _columns(grid: Grid, top: int, left: int, left_out: LeftOut) -> dict[int, tuple[str, str, float]]:
    """The gas of each column, its measure and its scale. A heading with a unit reaches to the next one."""
    columns: dict[int, tuple[str, str, float]] = {}
    heading = ""
    for column in range(left + 1, len(grid.columns)):
        above = " ".join(plain(row[column]) for row in grid.head[max(top - 2, 0) : top])
        heading = above if "(" in above else heading
        label = plain(grid.head[top][column])
        if not (gas := gas_of(label)):
            if label:
                leave_out(left_out, "columns of no known gas", label)
            continue
        units = [spellings.scales(unit.split()[0]) for unit in re.findall(r"\((\w[^()]*)\)", heading)]
        if not (scale := next((unit["t"] for unit in units if "t" in unit), 0)):
            place = place_of(grid, column, int(grid.lines[top]))
            raise UserError(f'{place}: {gas} has no unit above it. Restore the heading, such as "Emissions (Gg)".')
        columns[column] = gas, "co2e" if re.search("(?i)equiv|co2.?e", heading) else "emissions", scale / 1000
    return columns


def read(grid: Grid, left_out: LeftOut) -> list[Year]:
    top, left = _corner(grid) or (0, 0)
    year = Year("", _year(grid, top), grid.file)
    columns = _columns(grid, top, left, left_out)
    mark = mark_of(grid, [grid.columns[column][top + 1 :] for column in columns])
    labels, is_memo = [], False
    for index in range(top + 1, len(grid.lines)):
        cells = grid.row(index)
        label = plain(cells[left])
        is_memo |= label.lower().startswith("memo item")
        code = schemes.leading_code(label) or code_of(label)
        if is_memo and not schemes.is_memo(code_of(code or "") or code or "", "crt"):
            code = f"memo {label}" if any(is_figure(cells[column]) for column in columns) else None
        if not code:
            if any(is_figure(cells[column]) for column in columns):
                leave_out(left_out, "rows without a code", label)
            continue
        labels += [label] * (not is_memo)
        for column, (gas, measure, scale) in columns.items():
            place = place_of(grid, column, int(grid.lines[index]))
            year.keep(Key(code, measure, gas), parsed(cells[column], place, scale, mark))
    schemes.place_in(year, schemes.shown_by(labels, grid.file) or "ipcc2006")
    return [year]
