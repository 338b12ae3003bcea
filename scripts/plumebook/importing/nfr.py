"""A sheet of an NFR workbook, through the reader of extracts."""

from plumebook.errors import UserError
from plumebook.importing.cells import Figure, Key, LeftOut, Year, leave_out
from plumebook.reader import spellings
from plumebook.reader.codes import Codes
from plumebook.reader.extracts import Extract, recognise
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.limits import Unreadable
from plumebook.reader.typed import Typer


def recognises(grid: Grid) -> bool:
    layout = recognise(grid)
    return bool(layout and "NFR" in layout[0])


def read(grid: Grid, left_out: LeftOut) -> list[Year]:
    """An activity has the words of its column as its fuel."""
    _, start, blocks_of = recognise(grid)  # type: ignore[misc]
    has_country = any(spellings.fold(row[0]) == "country" and row[1] for row in grid.head[:start])
    findings = Findings()
    try:
        blocks = list(blocks_of(Extract(grid, start, {} if has_country else {"region": "none"}, findings)))
    except Unreadable as error:
        raise UserError(f"{grid.file}: {error}") from error
    rows = [row for block in blocks for row in Typer(block, Codes(), findings).table().to_pylist()]
    for finding in (finding for finding in findings.items if finding.severity == "error"):
        raise UserError(f"{finding.input_file}, row {finding.input_row}: {finding.message}")
    if not rows:
        leave_out(left_out, "sheets of projections, or without a year or figures", grid.file)
        return []
    for name in grid.head[start - 1]:
        if spellings.fold(name).startswith("total"):
            leave_out(left_out, "columns that sum other columns", name)
    year = Year(rows[0]["region"] if has_country else "", rows[0]["year"], grid.file, is_nfr=True)
    for row in rows:
        scale = spellings.scales(row["unit"] or "")
        place = f"{grid.file} row {row['input_row']}"
        if row["extract"] != "nfr_emission":
            key = Key(row["first_code"], row["extract"], fuel=row["second_code"] or "")
            year.keep(key, Figure(row["notation_key"] or row["value"], place))
            if row["extract"] == "nfr_activity" and "m3" in scale:
                year.keep(Key(key.code, "volume"), Figure(row["notation_key"] or row["value"] * scale["m3"], place))
        elif "t" in scale:
            code = "total" if spellings.fold(row["first_code"]).startswith("memonationaltotal") else row["first_code"]
            is_first = code != "total" or not year.get(code, "emissions", row["gas"])
            key = Key(code if is_first else row["first_code"], "emissions", row["gas"])
            year.keep(key, Figure(row["notation_key"] or row["value"] * scale["t"] / 1000, place))
        else:
            raise UserError(
                f'{grid.file}: the unit "{row["unit"]}" of {row["gas"]} is not known. Restore the template\'s.'
            )
    return [year]
