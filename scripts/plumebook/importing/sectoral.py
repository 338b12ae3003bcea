"""The sectoral tables and Summary 2: the emissions of each category and gas."""

import re

from plumebook.crt_layout import codes_of, is_within
from plumebook.errors import UserError
from plumebook.importing.cells import (
    Key,
    LeftOut,
    Year,
    code_of,
    gas_of,
    is_figure,
    leave_out,
    mark_of,
    parsed,
    place_of,
    plain,
)
from plumebook.importing.sheets import Outline, scale_of, table_of
from plumebook.reader.grid import Grid, shown

SECTORS = r"([1-6])\.? (energy$|industrial proc|agriculture$|land use|waste$|other \(as spec)"


def _gas_columns(grid: Grid, headers: list[list[str]]) -> dict[str, int]:
    gases: dict[str, int] = {}
    for column, words in enumerate(headers):
        name = words[0] if words else ""
        if gas := "CO2e" if re.match(r"Total( GHG.*)?$", name) else gas_of(name):
            gases.setdefault(gas, column)
        elif name and not name.startswith("Total") and any(map(is_figure, grid.columns[column].to_pylist()[5:])):
            raise UserError(f"{grid.file}: the column {shown(name)} is of no known gas. Restore its heading.")
    return gases


def read_sheet(grid: Grid, year: Year, outline: Outline, whole: str, left_out: LeftOut) -> None:
    headers, rows = table_of(grid)
    gases = _gas_columns(grid, headers)
    mark = mark_of(grid, [grid.columns[column] for column in gases.values()])
    is_memo, has_started, is_past_end, other = False, False, False, ""
    labels: dict[str, str] = {}
    for line, label, cells in rows:
        if _national_total(grid, year, line, cells, mark):
            continue
        if has_started and any(re.fullmatch(r"CO2 equivalents? \(kt ?\)", plain(cell)) for cell in cells[1:]):
            leave_out(left_out, "blocks that repeat a table in CO2e", f"{grid.name} from row {line}")
            break
        has_figures = any(is_figure(cells[column]) for column in gases.values())
        is_past_end |= bool(re.match("(?i)note|documen", label))
        is_memo |= label.lower().startswith("memo item")
        if sector := whole == "total" and re.match(SECTORS, label.lower()):
            outline.path = [sector[1]]
        path = list(outline.path)
        is_total = not has_started and re.match(r"(\d\. )?Total", label)
        code = whole if is_total else sector[1] if sector else outline.code(label)
        if (is_memo or label.startswith("Indirect ")) and not code and has_figures:
            code = code_of(label) or (f"memo {label}" if is_memo else None)
        elif is_memo and code and not code.startswith(codes_of("memo")):
            code = f"memo {label}"
        elif (
            code
            and other
            and not is_memo
            and (labels.get(code, label) != label or _is_stray(label, code, other, labels[other]))
        ):
            code, outline.path = None, path
        has_started |= bool(code)
        if not code:
            if has_figures:
                leave_out(left_out, "rows without a code, which their category holds", f"{label} in {grid.name}")
            continue
        labels.setdefault(code, label)
        other = code if re.search(r"\. ?Other\b", label) else ""
        for gas, column in gases.items() if has_figures or not (is_memo or is_past_end) else ():
            unit = headers[column][-1]
            measure = "co2e" if "equiv" in unit.lower() or whole == "total" or gas == "CO2e" else "emissions"
            figure = parsed(cells[column], place_of(grid, column, line), scale_of(grid, unit), mark)
            year.keep(Key(code, measure, gas), figure)


def _is_stray(label: str, code: str, other: str, other_label: str) -> bool:
    """Under "Other", a Party may name a row of its own after another category. The CRF's own rows have no whole codes."""
    has_whole_code = [bool(re.match(r"[1-6]\.[A-Z]", each)) for each in (label, other_label)]
    return has_whole_code == [True, False] and not is_within(code, other)


def _national_total(grid: Grid, year: Year, line: int, cells: list[str], mark: str) -> bool:
    """Reads a line at the foot of Summary 2, if it is one. Its figure stands in its last cell."""
    label = next((cell for cell in cells if plain(cell).startswith("Total CO2 equivalent emissions")), "")
    if label and code_of(label) == "total without":
        column = max(index for index, cell in enumerate(cells) if cell)
        if cells[column] != label:
            year.keep(
                Key("total without", "co2e", "CO2e"), parsed(cells[column], place_of(grid, column, line), 1, mark)
            )
    return bool(label)
