"""CRT and CRF workbooks. Rows and columns are found by their labels, since Parties add rows of their own."""

import re
from collections import defaultdict
from collections.abc import Iterator

from plumebook.crt_layout import LABELS, codes_of, is_within
from plumebook.errors import UserError
from plumebook.importing.cells import Figure, Key, LeftOut, Year, fuel_of, gas_of, measure_of, parsed, plain, summed
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.grid import Grid
from plumebook.reader.layout import column_letters

SECTORAL = r"Table ?([1-5])(\(II?\))?(s\d)?"
BACKGROUND = f"Table ?({'|'.join(row['submitted_sheets'] for row in seed('crt_tables') if row['submitted_sheets'])})"
SUMMARY = r"Summary ?2"
SHEETS = f"{SECTORAL}|{BACKGROUND}|{SUMMARY}"
SECTORS = r"([1-6])\.? (energy$|industrial proc|agriculture$|land use|waste$|other \(as spec)"
FIGURE = "^\ue000?-?\\d|^(NO|NE|NA|IE|C)\\b"


class Outline:
    """Gives each row its code. The CRF prints only the last level of it: A., 1., a. or i."""

    def __init__(self, *path: str) -> None:
        self.path = list(path)

    def code(self, label: str) -> str | None:
        if whole := re.match(r"[1-6]\.(?:AA|[A-Z])(?:\.\w+)*(?=\.?( |$))|[1-6]\.[A-Z](?:\.\w{1,4}(?=\.))+", label):
            self.path = whole[0].replace("AA", "A").split(".")
        elif level := re.match(r"(?:([A-Z])|(\d\d?)|([a-z]|[ivx]+))\. ?(?!Livestock)\D", label):
            is_roman = bool(level[3] and level[3][0] in "ivx" and self.path[3:4] != ["h"])
            depth = 1 if level[1] else 2 if level[2] else 4 if is_roman else 3
            if len(self.path) < depth:
                return None
            self.path[depth:] = [level[1] or level[2] or level[3]]
        else:
            return None
        return ".".join(self.path)


def read(grids: list[Grid], file: str, left_out: LeftOut) -> Year | None:
    summary = next((grid for grid in grids if re.fullmatch(SUMMARY, grid.name)), None)
    if not summary or not any(re.fullmatch(SECTORAL, grid.name) for grid in grids):
        raise UserError(f"{file} lacks Summary2 or the sectoral tables. Give the whole workbook of one year.")
    corner = [cell for row in summary.head[:4] for cell in row[2:] if cell]
    years = [found[1] for cell in corner if (found := re.fullmatch(r"(?:Inventory )?(\d{4})", cell))]
    if any("base year" in cell.lower() for cell in corner):
        left_out[f'{file}, which is for the "Base year" and no calendar year'] += 1
        return None
    names = [cell[:3] if re.match(r"[A-Z]{3}-CR[TF]-", cell) else cell for cell in corner]
    region = next(filter(None, map(spellings.country, names)), corner[-1] if len(corner) > 2 else "")
    if not years or not region:
        raise UserError(f"{file} does not give its year and its Party at the top of Summary2. Export it again.")
    year = Year(region, int(years[0]), file)
    outlines: dict[str, Outline] = {}
    for grid in grids:
        if grid.fault:
            raise UserError(f"{grid.file}: {grid.fault}")
        if found := re.fullmatch(SECTORAL, grid.name):
            _emissions(grid, year, outlines.setdefault(found[1] + (found[2] or ""), Outline(found[1])), found[1])
        elif found := re.fullmatch(BACKGROUND, grid.name):
            _background(grid, year, Outline(*re.findall(r"\w", found[1])[:2]))
    _emissions(summary, year, Outline(), "total")
    return year


def _table(grid: Grid) -> tuple[list[list[str]], Iterator[tuple[int, str, list[str]]]]:
    """The words above each column, from the top down; and the line, label and cells of each row."""
    start = next(
        (
            (r, c)
            for r, row in enumerate(grid.head)
            for c, cell in enumerate(row[:3])
            if cell.startswith("GREENHOUSE GAS")
        ),
        None,
    )
    if start is None:
        raise UserError(f"{grid.file} has no table of source and sink categories. Export the submission again.")
    top, left = start
    end = next(
        (r for r in range(top + 1, len(grid.head)) if not re.match("GREENHOUSE|SINK|$", grid.head[r][left])), top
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


def _place(grid: Grid, column: int, line: int) -> str:
    return f"{grid.file} {column_letters(column)}{line}"


def _emissions(grid: Grid, year: Year, outline: Outline, whole: str) -> None:
    headers, rows = _table(grid)
    gases: dict[str, int] = {}
    for column, words in enumerate(headers):
        if words and (gas := gas_of(words[0])):
            gases.setdefault(gas, column)
    is_memo, has_started = False, False
    for line, label, cells in rows:
        if re.match("(?i)indirect|documen|note", label) or any(
            "equivalent" in cell and len(cell) < 40 for cell in cells
        ):
            break
        is_memo |= label.lower().startswith("memo item")
        if sector := whole == "total" and re.match(SECTORS, label.lower()):
            outline.path = [sector[1]]
        is_total = not has_started and re.match(r"(\d\. )?Total", label)
        code = whole if is_total else sector[1] if sector else outline.code(label)
        if is_memo and not (code or "").startswith(codes_of("memo")):
            code = f"memo {label}"
        has_started = True
        for gas, column in gases.items() if code and re.search(FIGURE, "\n".join(cells[2:]), re.MULTILINE) else ():
            unit = headers[column][-1]
            measure = "co2e" if "equiv" in unit.lower() or whole == "total" else "emissions"
            year.put(
                Key(str(code), measure, gas), cells[column], _place(grid, column, line), 1e-3 if unit == "(t)" else 1
            )


def _column_key(words: list[str]) -> tuple[str, str] | None:
    if measure := next(filter(None, map(measure_of, words[:0:-1])), None):
        return measure, ""
    gas = next(filter(None, map(gas_of, words[1:-1])), None)
    if not gas or not words[0].upper().startswith("EMISSIONS"):
        return ("captured", "") if words and "captured" in words[0].lower() else None
    return next((word.lower() for word in words if word in ("Plants", "Effluent")), "emissions"), gas


def _background(grid: Grid, year: Year, outline: Outline) -> None:
    headers, rows = _table(grid)
    columns: dict[tuple[str, str], int] = {}
    for column, words in enumerate(headers):
        if words and not words[0].startswith("Additional") and (key := _column_key(words)):
            columns.setdefault(key, column)
    # A Party's own subdivisions of a category have no code, and fuels of their own.
    of_parts: dict[Key, list[Figure | None]] = defaultdict(list)
    code, in_part, has_fuels = None, False, False
    table = ".".join(outline.path)
    is_by_fuel = any(row["code"] == table and row["fuels_shown"] for row in seed("crt_rows"))
    unnumbered = {(each.rpartition(".")[0], LABELS[each]): each for each in codes_of("unnumbered")}
    for line, label, cells in rows:
        if re.match("(?i)information item|note|documen|additional", label):
            break
        fuel = fuel_of(label) if is_by_fuel else None
        if not fuel and (found := outline.code(label)):
            code, in_part, has_fuels = found, False, False
        elif not fuel and code and (found := unnumbered.get((".".join(outline.path[:3]), label))):
            code = found
        elif not fuel:
            in_part |= not has_fuels
            continue
        has_fuels |= bool(fuel)
        for (measure, gas), column in columns.items() if code else ():
            place = _place(grid, column, line)
            if fuel and in_part:
                of_parts[Key(str(code), measure, gas, fuel)].append(parsed(cells[column], place))
            else:
                year.put(Key(str(code), measure, gas, fuel or ""), cells[column], place)
    for of_part, figures in of_parts.items():
        if figure := summed(figures):
            year.figures.setdefault(of_part, figure)
    for each in {row["code"] for row in seed("crt_inputs") if row["role"] == "additional"}:
        if is_within(each, table):
            _additional_information(grid, year, each)


def _additional_information(grid: Grid, year: Year, code: str) -> None:
    for line, row in zip(grid.lines, grid.head, strict=False):
        for column, (label, cell) in enumerate(zip(row, row[1:], strict=False)):
            if len(label) < 40 and re.match(FIGURE, cell) and (measure := measure_of(label)):
                year.put(Key(code, measure), cell, _place(grid, column + 1, int(line)))
