"""CRT and CRF workbooks. Rows and columns are found by their labels, since Parties add rows of their own."""

import re

from plumebook.errors import UserError
from plumebook.importing import background, methods, sectoral, supply
from plumebook.importing.cells import (
    LeftOut,
    Year,
    calendar_year,
    leave_out,
)
from plumebook.importing.notation import read_table9
from plumebook.importing.sheets import Outline
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.grid import Grid

SECTORAL = r"Table ?([1-5])((?<=2)\(II?\))?(s\d)?"
BACKGROUND = f"Table ?({'|'.join(row['submitted_sheets'] for row in seed('crt_tables') if row['submitted_sheets'])})"
SUMMARY = r"Summary ?2"
SHEETS = f"{SECTORAL}|{BACKGROUND}|{SUMMARY}|{supply.SHEETS}|{supply.COMPARISON}|{methods.SHEETS}|Table ?9"
OTHER_TABLES = r"(Table|Summary) ?\d|Index|NIR-|4\(KP|accounting|Abbrev|Flex"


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
            sectoral.read_sheet(grid, sheet, outline, found[1], left_out)
        elif re.fullmatch(supply.SHEETS, name):
            supply.read_sheet(grid, sheet, left_out)
        elif re.fullmatch(supply.COMPARISON, name):
            supply.read_comparison(grid, year)
        elif re.fullmatch(methods.SHEETS, name):
            methods.read_sheet(grid, year, left_out)
        elif found := re.fullmatch(BACKGROUND, name):
            background.read_sheet(grid, sheet, Outline(*re.findall(r"\w", found[1])[:2]), left_out)
        elif grid is summary:
            sectoral.read_sheet(grid, sheet, Outline(), "total", left_out)
        else:
            read_table9(grid, year, left_out)
        _merge(sheet, year)
    return year


def _merge(sheet: Year, year: Year) -> None:
    year.details |= sheet.details
    for key, figure in sheet.figures.items():
        first = year.figures.setdefault(key, figure)
        if abs(first.number - figure.number) > 1e-6 * abs(first.number) and key.code[0].isdigit():
            year.remarks.append(
                f"{year.region} {year.year}: {key.described} is {first.shown} in {first.place}, which is taken, and"
                f" {figure.shown} in {figure.place}."
            )
