"""Reads an input folder or workbook into typed tables, keeping each row's file and line."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from plumebook.errors import UserError, nearest
from plumebook.reader import limits, schema, spellings
from plumebook.reader.codes import Codes
from plumebook.reader.extracts import Extract, recognise
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.layout import Block, find_block
from plumebook.reader.limits import Unreadable
from plumebook.reader.text_files import read_text
from plumebook.reader.totals import drop_totals
from plumebook.reader.typed import Typer
from plumebook.reader.workbooks import read_parquet, read_workbook

TEXT = (".csv", ".tsv", ".txt", ".tab", ".psv")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
# Sheets and files that explain the inputs, and are not inputs.
ABOUT = ("readme", "about", "codes", "notes", "license", "licence")


@dataclass
class Inputs:
    tables: dict[str, pa.Table]
    files: list[Path]
    findings: Findings


def read_inputs(path: Path) -> Inputs:
    """Every table, empty where it is absent. What is wrong with the files is in the table reader_findings."""
    if not path.exists():
        raise UserError(f"{path} does not exist. Name an input folder or workbook; plumebook init DIR makes one.")
    findings = Findings()
    files = _input_files(path, findings)
    blocks: list[Block] = []
    extracts: list[Grid] = []
    for file in files:
        try:
            grids = list(_grids(file, findings))
            for grid in grids:
                if recognise(grid) and not grid.is_hidden:
                    extracts.append(grid)
                elif (table := _table_of(grid, file, grids, findings)) and (block := find_block(grid, table, findings)):
                    drop_totals(block, findings)
                    blocks.append(block)
            del grids
        except Unreadable as error:
            findings.add("error", "unreadable", str(error), file.name)
        except OSError as error:
            findings.add("error", "unreadable", f"it cannot be opened: {error.strerror}.", file.name)
    blocks += _read_extracts(extracts, blocks, findings)
    codes = _codes(blocks)
    parts = defaultdict(list)
    for block in blocks:
        parts[block.table.name].append(Typer(block, codes, findings).table())
    parts["regions"].append(_subdivisions(codes, parts["regions"]))
    parts["reader_findings"].append(findings.to_arrow())
    tables = {
        name: pa.concat_tables([table.arrow_schema.empty_table(), *parts[name]])
        for name, table in schema.tables().items()
    }
    return Inputs(tables, files, findings)


def _input_files(path: Path, findings: Findings) -> list[Path]:
    files = []
    for file in sorted(path.iterdir()) if path.is_dir() else [path]:
        name = spellings.fold(file.name.split(".")[0])
        if file.name.startswith((".", "~$")) or name in ABOUT:
            continue
        if file.suffix.lower() in (*TEXT, *WORKBOOKS, ".parquet", ".pq") and not file.is_dir():
            files.append(file)
        elif name in map(spellings.fold, schema.user_tables()) and file.suffix.lower() not in (".bak", ".md", ".pdf"):
            findings.add(
                "error", "unreadable", "this kind of file is not read. Save it as CSV, XLSX or Parquet.", file.name
            )
        elif file.suffix.lower() in (".zip", ".gz", ".json", ".numbers"):
            findings.add("warning", "unknown_table", "this kind of file is not read. Unpack or convert it.", file.name)
    return files


def _grids(file: Path, findings: Findings) -> Iterator[Grid]:
    limits.enforce(file.stat().st_size, limits.FILE_BYTES, "bytes")
    with file.open("rb") as handle:
        magic = handle.read(4)
    if (
        magic in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
        or file.suffix.lower() in WORKBOOKS
        and file.suffix.lower() != ".xls"
    ):
        yield from read_workbook(file, file.name)
    elif magic == b"PAR1" or file.suffix.lower() in (".parquet", ".pq"):
        yield read_parquet(file, file.name)
    else:
        yield read_text(file, file.name, findings)


def _table_of(grid: Grid, file: Path, siblings: list[Grid], findings: Findings) -> schema.Table | None:
    """The table that a file or sheet is named after."""
    known = {spellings.fold(name): table for name, table in schema.user_tables().items()}
    table = known.get(spellings.fold(grid.name))
    if grid.is_hidden:
        if table:
            findings.add(
                "warning", "hidden_sheet", "this sheet is hidden, and is left out. Unhide it to use it.", grid.file
            )
        return None
    if table or spellings.fold(grid.name) in ABOUT or not grid.columns and grid.is_sheet:
        return table
    of_file = known.get(spellings.fold(file.stem))
    if grid.is_sheet and of_file:
        # A workbook named after a table holds it on the sheet of that name, or else on the first that fits best.
        visible = [sheet for sheet in siblings if not sheet.is_hidden and sheet.columns]
        named = [sheet for sheet in visible if known.get(spellings.fold(sheet.name)) is of_file]
        fitting = [sheet for sheet in visible if find_block(sheet, of_file, Findings())]
        if not named and len(fitting) > 1 and grid is fitting[1]:
            message = (
                f"several sheets look like {of_file.name}. Name the right one {of_file.name}, or put the rows on one."
            )
            findings.add("error", "several_sheets", message, file.name)
        if not named and grid is (fitting or visible)[0]:
            return of_file
    for name in (grid.name, file.stem) if len(siblings) == 1 else (grid.name,):
        guess = nearest(spellings.slug(name), schema.user_tables(), cutoff=0.8)
        if guess and not of_file:
            message = f'"{name}" is not a table. Did you mean "{guess}"? Rename it, or move it out of the inputs.'
            findings.add("error", "misspelt_table", message, grid.file)
            return None
    message = "this is not a table or an extract that plumebook knows, and is left out."
    findings.add("note" if of_file else "warning", "unknown_table", message, grid.file)
    return None


def _texts(blocks: list[Block], table: str, *headers: str) -> Iterator[tuple[str, ...]]:
    """The distinct rows of some columns of a table, as they were written."""
    for block in blocks:
        if block.table.name == table:
            blank = [""] * len(block.lines)
            columns = [block.cells[header].to_pylist() if header in block.cells else blank for header in headers]
            yield from dict.fromkeys(zip(*columns, strict=True))


def _read_extracts(grids: list[Grid], blocks: list[Block], findings: Findings) -> list[Block]:
    statements = sorted(_texts(blocks, "extracts", "file", "year", "region"))
    found: list[Block] = []
    announced = set()
    for grid in grids:
        title, start, read = recognise(grid)  # type: ignore[misc]
        file = grid.file.removesuffix(f" [{grid.name}]")
        stated = {
            key: value
            for name, year, region in statements
            if name.casefold() in ("", file.casefold(), Path(file).stem.casefold())
            for key, value in (("year", year), ("region", region))
            if value
        }
        if (file, title) not in announced:
            announced.add((file, title))
            findings.add("note", "extract", f"Recognised as {title}.", file)
        try:
            found += read(Extract(grid, start, stated, findings))
        except Unreadable as error:
            findings.add("error", "unreadable", str(error), grid.file)
    return found


def _codes(blocks: list[Block]) -> Codes:
    """The vocabularies, with the inventories, regions, industries, fuels and sectors that the inputs define."""
    codes = Codes()
    for (name,) in list(_texts(blocks, "inventories", "inventory")) or [("default",)]:
        codes.add("inventory", name.lstrip("\ue000"))
    for region, country in _texts(blocks, "regions", "region", "country"):
        codes.list_region(region, spellings.country(country))
    for table, vocabulary in (("fuels", "fuel"), ("sectors", "sector")):
        for (name,) in _texts(blocks, table, vocabulary):
            codes.add(vocabulary, spellings.slug(name))
    published = codes.known(("industry",))
    described = {
        name
        for parameter, name in _texts(blocks, "factors", "parameter", "industry")
        if codes.find(("parameter",), parameter) in ("wastewater_per_tonne", "cod", "total_nitrogen")
    }
    used = {name for table in ("production", "products", "consents") for (name,) in _texts(blocks, table, "industry")}
    for name in sorted(described | {name for (name,) in _texts(blocks, "industrial_loads", "industry")}):
        # A near miss of a published industry is a misspelling, unless factors and production both spell it so.
        if name and (name in described & used or not nearest(spellings.slug(name), published, cutoff=0.78)):
            codes.add("industry", spellings.slug(name))
    return codes


def _subdivisions(codes: Codes, listed: list[pa.Table]) -> pa.Table:
    """A row of `regions` for each ISO 3166-2 code that the user did not list."""
    done = {region for table in listed for region in table["region"].to_pylist()}
    rows = [
        {"region": region, "country": country}
        for region in sorted(codes.regions() - done)
        if (country := spellings.subdivision_country(region))
    ]
    return pa.Table.from_pylist(rows, schema.tables()["regions"].arrow_schema)
