"""CRT and CRF workbooks. Rows and columns are found by their labels, since Parties add rows of their own."""

import re
from collections import defaultdict
from collections.abc import Iterator

from plumebook.crt_layout import LABELS, codes_of, is_within
from plumebook.errors import UserError
from plumebook.importing import supply
from plumebook.importing.cells import (
    Figure,
    Key,
    LeftOut,
    Year,
    calendar_year,
    code_of,
    fuel_of,
    gas_of,
    is_figure,
    leave_out,
    mark_of,
    measure_of,
    parsed,
    place_of,
    plain,
    summed,
)
from plumebook.importing.notation import read_table9
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.grid import Grid, shown

SECTORAL = r"Table ?([1-5])((?<=2)\(II?\))?(s\d)?"
BACKGROUND = f"Table ?({'|'.join(row['submitted_sheets'] for row in seed('crt_tables') if row['submitted_sheets'])})"
SUMMARY = r"Summary ?2"
SHEETS = f"{SECTORAL}|{BACKGROUND}|{SUMMARY}|{supply.SHEETS}|Table ?9"
OTHER_TABLES = r"(Table|Summary) ?\d|Index|NIR-|4\(KP|accounting|Abbrev|Flex"
SECTORS = r"([1-6])\.? (energy$|industrial proc|agriculture$|land use|waste$|other \(as spec)"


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


def is_read(sheet: str) -> bool:
    return bool(re.fullmatch(SHEETS, sheet.strip()))


def _corner(grid: Grid) -> tuple[str, str]:
    """The year and the Party, as the top right of a sheet gives them."""
    rows = [row for line, row in zip(grid.lines, grid.head, strict=False) if line <= 4]
    cells = [cell for row in rows for cell in row[2:] if cell]
    years = [cell for cell in cells if re.fullmatch(r"(?i)(inventory )?(\d{4,}|base year.*)", cell)]
    names = [cell for cell in cells if cell not in years and not re.match(r"(?i)submission|decimal", cell)]
    codes = [found[1] for name in names if (found := re.match(r"([A-Z]{3})-CR[TF]-", name))]
    country = next(filter(None, map(spellings.country, [*reversed(names), *codes])), "")
    party = country or next((name for name in reversed(names) if name[:3] not in codes), "".join(codes[:1]))
    return re.sub("(?i)inventory ", "", years[0]) if years else "", party


def read(grids: list[Grid], file: str, left_out: LeftOut) -> Year | None:
    for grid in grids:
        if grid.is_hidden:
            leave_out(left_out, "hidden sheets", grid.file)
    grids = [grid for grid in grids if not grid.is_hidden]
    summary = next((grid for grid in grids if re.fullmatch(SUMMARY, grid.name.strip())), None)
    if not summary or not any(re.fullmatch(SECTORAL, grid.name.strip()) for grid in grids):
        raise UserError(
            f"{file} lacks Summary2 or the sectoral tables, or hides them. Give the whole workbook of one year."
        )
    when, party = _corner(summary)
    if when.lower().startswith("base year"):
        leave_out(left_out, "blocks that are no calendar year", f'"Base year" of {file}')
        return None
    if not when:
        raise UserError(f"{file} does not give its year at the top of Summary2. Export it again.")
    year = Year(party, calendar_year(when, summary.file), file)
    outlines: dict[str, Outline] = {}
    # The sectoral tables come first, so that theirs is the figure where two tables differ.
    for grid in sorted(grids, key=lambda grid: not re.fullmatch(SECTORAL, grid.name.strip())):
        if grid.fault:
            raise UserError(f"{grid.file}: {grid.fault}")
        for own, wanted in zip(_corner(grid), (when, party), strict=True):
            if own and wanted and own != wanted:
                raise UserError(
                    f"{grid.file} is for {own}, and Summary2 for {wanted}. Give the sheets of one submission."
                )
        name, sheet = grid.name.strip(), Year(year.region, year.year, file)
        if found := re.fullmatch(SECTORAL, name):
            outline = outlines.setdefault(found[1] + (found[2] or ""), Outline(found[1]))
            _emissions(grid, sheet, outline, found[1], left_out)
        elif re.fullmatch(supply.SHEETS, name):
            supply.read_sheet(grid, sheet, left_out)
        elif found := re.fullmatch(BACKGROUND, name):
            _background(grid, sheet, Outline(*re.findall(r"\w", found[1])[:2]), left_out)
        elif grid is summary:
            _emissions(grid, sheet, Outline(), "total", left_out)
        else:
            read_table9(grid, year, left_out)
        _merge(sheet, year)
    return year


def _merge(sheet: Year, year: Year) -> None:
    for key, figure in sheet.figures.items():
        first = year.figures.setdefault(key, figure)
        if abs(first.number - figure.number) > 1e-6 * abs(first.number) and key.code[0].isdigit():
            year.remarks.append(
                f"{year.region} {year.year}: {key.described} is {first.shown} in {first.place}, which is taken, and"
                f" {figure.shown} in {figure.place}."
            )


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


def _gas_columns(grid: Grid, headers: list[list[str]]) -> dict[str, int]:
    gases: dict[str, int] = {}
    for column, words in enumerate(headers):
        name = words[0] if words else ""
        if gas := "CO2e" if re.match(r"Total( GHG.*)?$", name) else gas_of(name):
            gases.setdefault(gas, column)
        elif name and not name.startswith("Total") and any(map(is_figure, grid.columns[column].to_pylist()[5:])):
            raise UserError(f"{grid.file}: the column {shown(name)} is of no known gas. Restore its heading.")
    return gases


def _scale(grid: Grid, unit: str) -> float:
    """What turns a column's figures into kt."""
    found = re.search(r"\(\s*(\w+)\s*\)", unit)
    scales = spellings.scales(found[1] if found else "kt")
    if "t" not in scales:
        raise UserError(f"{grid.file}: the unit {shown(unit)} is not a mass. Restore the template's.")
    return scales["t"] / 1000


def _emissions(grid: Grid, year: Year, outline: Outline, whole: str, left_out: LeftOut) -> None:
    headers, rows = _table(grid)
    gases = _gas_columns(grid, headers)
    mark = mark_of(grid, [grid.columns[column] for column in gases.values()])
    is_memo, has_started, is_in_other = False, False, False
    labels: dict[str, str] = {}
    for line, label, cells in rows:
        if _national_total(grid, year, line, cells, mark):
            continue
        if has_started and any(re.fullmatch(r"CO2 equivalents? \(kt ?\)", plain(cell)) for cell in cells[1:]):
            leave_out(left_out, "blocks that repeat a table in CO2e", f"{grid.name} from row {line}")
            break
        is_memo |= label.lower().startswith("memo item")
        if sector := whole == "total" and re.match(SECTORS, label.lower()):
            outline.path = [sector[1]]
        path = list(outline.path)
        is_total = not has_started and re.match(r"(\d\. )?Total", label)
        code = whole if is_total else sector[1] if sector else outline.code(label)
        has_figures = any(is_figure(cells[column]) for column in gases.values())
        if (is_memo or label.startswith("Indirect ")) and not code and has_figures:
            code = code_of(label) or (f"memo {label}" if is_memo else None)
        elif is_memo and code and not code.startswith(codes_of("memo")):
            code = f"memo {label}"
        elif code and is_in_other and labels.get(code, label) != label:
            # A Party may name its own rows under "Other" after another category.
            code, outline.path = None, path
        has_started |= bool(code)
        if not code:
            if has_figures:
                leave_out(left_out, "rows without a code, which their category holds", f"{label} in {grid.name}")
            continue
        labels.setdefault(code, label)
        is_in_other = bool(re.search(r"\. ?Other\b", label))
        for gas, column in gases.items() if has_figures or not is_memo else ():
            unit = headers[column][-1]
            measure = "co2e" if "equiv" in unit.lower() or whole == "total" or gas == "CO2e" else "emissions"
            figure = parsed(cells[column], place_of(grid, column, line), _scale(grid, unit), mark)
            year.keep(Key(code, measure, gas), figure)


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


def _column_key(words: list[str]) -> tuple[str, str] | None:
    if measure := next(filter(None, map(measure_of, words[:0:-1])), None):
        return measure, ""
    gas = next(filter(None, map(gas_of, words[1:-1])), None)
    if not gas or not words[0].upper().startswith("EMISSIONS"):
        return ("captured", "") if words and "captured" in words[0].lower() else None
    return next((word.lower() for word in words if word in ("Plants", "Effluent")), "emissions"), gas


def _background(grid: Grid, year: Year, outline: Outline, left_out: LeftOut) -> None:
    headers, rows = _table(grid)
    columns: dict[tuple[str, str], int] = {}
    for column, words in enumerate(headers):
        if words and not words[0].startswith("Additional") and (key := _column_key(words)):
            columns.setdefault(key, column)
    mark = mark_of(grid, [grid.columns[column] for column in columns.values()])
    # A Party's own subdivisions of a category have no code, and fuels of their own.
    of_parts: dict[Key, list[Figure | None]] = defaultdict(list)
    code, in_part, has_fuels, may_repeat = None, False, False, False
    table = ".".join(outline.path)
    is_by_fuel = table.startswith(codes_of("by_fuel"))
    unnumbered = {(each.rpartition(".")[0], LABELS[each]): each for each in codes_of("biogenic")}
    for line, label, cells in rows:
        has_figures = any(is_figure(cells[column]) for column in columns.values())
        fuel = fuel_of(label) if is_by_fuel else None
        named = code_of(re.sub(r" \(.*", "", label)) if has_figures and is_by_fuel else None
        if not fuel and (found := named or outline.code(label)):
            code, in_part, has_fuels, may_repeat = found, False, False, False
        elif not fuel and code and (found := unnumbered.get((".".join(outline.path[:3]), label))):
            code = found
        elif re.match("(?i)information item|additional", label):
            code = None
        elif not fuel and has_figures:
            in_part, may_repeat = in_part or not has_fuels, True
        if not code or not (fuel or found):
            if has_figures and not measure_of(label):
                leave_out(left_out, "rows without a code, which their category holds", f"{label} in {grid.name}")
            continue
        has_fuels |= bool(fuel)
        for (measure, gas), column in columns.items():
            at = Key(code, measure, gas, fuel or "")
            figure = parsed(cells[column], place_of(grid, column, line), 1, mark)
            if fuel and in_part:
                of_parts[at].append(figure)
            elif not (may_repeat and at in year.figures):
                year.keep(at, figure)
        may_repeat |= bool(fuel) and label.startswith("Other")
    for of_part, figures in of_parts.items():
        if figure := summed(figures):
            year.figures.setdefault(of_part, figure)
    for each in {row["code"] for row in seed("crt_inputs") if row["role"] == "additional"}:
        if is_within(each, table):
            _additional_information(grid, year, each, mark)


def _additional_information(grid: Grid, year: Year, code: str, mark: str) -> None:
    for line, row in zip(grid.lines, grid.head, strict=False):
        for column, (label, cell) in enumerate(zip(row, row[1:], strict=False)):
            measure = measure_of(label) if len(label) < 40 and is_figure(cell) else None
            if measure and (figure := parsed(cell.removesuffix("%"), place_of(grid, column + 1, int(line)), 1, mark)):
                year.figures.setdefault(Key(code, measure), figure)
