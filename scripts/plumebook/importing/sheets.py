"""What the sheets of the CRT and the CRF share: their outline of categories, their headers and their units."""

import re
from collections.abc import Iterator

from plumebook.errors import UserError
from plumebook.importing.cells import (
    plain,
)
from plumebook.reader import spellings
from plumebook.reader.grid import Grid, shown


class Outline:
    """Gives each row its code. The CRF prints only the last level of it: A., 1., a. or i."""

    def __init__(self, *path: str) -> None:
        self.path = list(path)

    def code(self, label: str) -> str | None:
        if whole := re.match(r"[1-6]\.(?:AA|[A-Z])(?:\.\w{1,4})*(?=\.?( |$))|[1-6]\.[A-Z](?:\.\w{1,4}(?=\.))+", label):
            self.path = whole[0].replace("AA", "A").split(".")
        elif level := re.match(r"(?:([A-Z])|(\d\d?)|([a-z]|[ivx]+))\. ?(?! ?Livestock)\D", label):
            is_roman = bool(level[3] and level[3][0] in "ivx" and self.path[3:4] != ["h"])
            depth = 1 if level[1] else 2 if level[2] else 4 if is_roman else 3
            if len(self.path) < depth:
                return None
            self.path[depth:] = [level[1] or level[2] or level[3]]
        else:
            return None
        return ".".join(self.path)


def table_start(grid: Grid) -> tuple[int, int] | None:
    """The row and the column of the table's first heading."""
    cells = ((r, c, cell) for r, row in enumerate(grid.head) for c, cell in enumerate(row[:3]))
    return next(((r, c) for r, c, cell in cells if cell.startswith("GREENHOUSE GAS")), None)


def table_of(grid: Grid) -> tuple[list[list[str]], Iterator[tuple[int, str, list[str]]]]:
    """The words above each column, from the top down; and the line, label and cells of each row."""
    start = table_start(grid)
    if start is None:
        raise UserError(f"{grid.file} has no table of source and sink categories. Export the submission again.")
    top, left = start
    end = next(
        (
            r
            for r in range(top + 1, len(grid.head))
            if not re.match("GREENHOUSE|(AND )?SINK|CATEGORIES|$", grid.head[r][left])
        ),
        top,
    )
    headers: list[list[str]] = [[] for _ in range(left + 1)]
    for column in range(left + 1, len(grid.columns)):
        own = [plain(grid.head[row][column]) for row in range(top, end)]
        # A blank cell continues its neighbour, until something in this column has spoken; a unit always does.
        first = next((index for index, text in enumerate(own) if text), len(own))
        words = (headers[-1] or [""] * len(own))[:first] + own[first:]
        headers.append([*words[:-1], words[-1] or "".join(headers[-1][-1:])])
    rows = zip(*(column[end:].to_pylist() for column in grid.columns), strict=True)
    return headers, ((int(line), plain(row[left]), list(row)) for line, row in zip(grid.lines[end:], rows, strict=True))


def scale_of(grid: Grid, unit: str, base: str = "t") -> float:
    """What turns a column's figures into kt, or into TJ. A column that names no unit has the template's."""
    if not (found := re.search(r"\(\s*([A-Za-z]+)", unit)):
        return 1
    if base not in (scales := spellings.scales(found[1])):
        raise UserError(f"{grid.file}: the unit {shown(unit)} does not suit its column. Restore the template's.")
    return scales[base] / (1000 if base == "t" else 1)
