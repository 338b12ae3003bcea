"""Reads an input folder or workbook into typed tables, keeping each row's file and line."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa

from plumebook.errors import UserError, nearest
from plumebook.reader import balances, forms, schema, spellings
from plumebook.reader.blocks import Block, texts
from plumebook.reader.codes import Codes
from plumebook.reader.extracts import Extract, recognise
from plumebook.reader.findings import Findings
from plumebook.reader.folder import ABOUT, TEXT, WORKBOOKS, Folder, tables_in
from plumebook.reader.grid import Grid
from plumebook.reader.layout import find_blocks
from plumebook.reader.limits import Unreadable
from plumebook.reader.totals import Labelled, Totals, drop_totals
from plumebook.reader.typed import Typer

__all__ = ["ABOUT", "TEXT", "WORKBOOKS", "Inputs", "read_inputs"]

# Files up to this size are kept in the warehouse, so that it can be frozen when they have changed or gone.
KEPT_BYTES = 64_000_000


@dataclass
class Inputs:
    tables: dict[str, pa.Table]
    files: list[Path]
    findings: Findings
    # The checksum of the bytes that were read from each file, and those bytes if they are few enough.
    contents: dict[Path, tuple[str, bytes | None]] = field(default_factory=dict)


def read_inputs(path: Path) -> Inputs:
    """Every table, empty where it is absent. What is wrong with the files is in the table reader_findings."""
    if not path.exists():
        raise UserError(f"{path} does not exist. Name an input folder or workbook; plumebook init DIR makes one.")
    findings = Findings()
    folder = Folder(path, findings)
    contents = {
        file: (hashlib.sha256(content).hexdigest(), content if len(content) <= KEPT_BYTES else None)
        for file, content in folder.contents.items()
    }
    found: list[tuple[Grid, schema.Table]] = []
    extracts: list[Grid] = []
    sheets_of_balances: list[Grid] = []
    for file, grids in folder.grids():
        sheets_of_balances += (taken := balances.balances_in(file, grids))
        grids = [grid for grid in grids if not any(grid is each for each in taken)]
        extracts += [grid for grid in grids if recognise(grid) and not grid.is_hidden]
        found += tables_in(file, grids, findings)
    blocks: list[Block] = []
    for grid, table in found:
        try:
            blocks += find_blocks(forms.for_reading(grid, table), table, findings)
        except Unreadable as error:
            findings.add("error", "unreadable", str(error), grid.file)
    found.clear()
    defined = {spellings.slug(name) for table in ("fuel", "sector") for (name,) in texts(blocks, f"{table}s", table)}
    codes = _codes(blocks)
    vocabulary = balances.vocabulary_of(blocks, codes, findings)
    aside = [part for block in blocks for part in balances.not_burnt(block, defined, vocabulary, findings)]
    listed = {region.casefold() for (region,) in texts(blocks, "regions", "region")}
    totals = [drop_totals(block, findings, listed) for block in blocks]
    blocks += aside + _read_extracts(extracts, blocks, findings)
    parts = defaultdict(list)
    for block, labelled in zip(blocks, totals + [[]] * (len(blocks) - len(totals)), strict=True):
        parts[block.table.name].append(_typed(block, labelled, codes, findings))
    for block in balances.read(sheets_of_balances, blocks, vocabulary, codes, findings):
        parts[block.table.name].append(Typer(block, codes, findings).table())
    parts["regions"].append(_subdivisions(codes, parts["regions"]))
    parts["reader_findings"].append(findings.to_arrow())
    for name, rows in (("reader_account", findings.account), ("reader_headers", findings.headers)):
        parts[name].append(pa.Table.from_pylist(rows, schema.tables()[name].arrow_schema))
    tables = {
        name: forms.without_those_given(pa.concat_tables([table.without_rows, *parts[name]]), table)
        for name, table in schema.tables().items()
    }
    return Inputs(tables, folder.files, findings, contents)


def _typed(block: Block, labelled: list[Labelled], codes: Codes, findings: Findings) -> pa.Table:
    """The rows that count. All of them go to the account, unless the models decide their fate."""
    if block.fate != "used":
        rows = Typer(block, codes, Findings()).table()
        findings.enter(rows, "" if block.table.internal else block.table.name, block.fate, block.reason)
        return rows[:0]
    typer = Typer(block, codes, findings)
    totals = Totals(block.table, typer.table(), findings)
    for marked in labelled:
        marked.block.stated_mark = marked.block.stated_mark or (typer.mark if len(block.lines) else "")
        said = Findings()
        before = totals.rows.num_rows
        totals.settle_labelled(marked, Typer(marked.block, codes, said).table())
        # What is wrong with a total matters where it is the figure itself, or nothing else is there.
        if totals.rows.num_rows > before or not before:
            findings.items += [finding for finding in said.items if finding.severity == "error"]
    totals.settle_by_arithmetic()
    if block.table.name not in ("extract_rows", "waterbase_plants", "production"):
        findings.enter(totals.rows, block.table.name, "used")
    return totals.rows


def _stated(grid: Grid, blocks: list[Block]) -> dict[str, str]:
    """What the table extracts says about a file."""
    file = grid.file.removesuffix(f" [{grid.name}]")
    return {
        key: value
        for name, year, region in sorted(texts(blocks, "extracts", "file", "year", "region"))
        if name.casefold() in ("", file.casefold(), Path(file).stem.casefold())
        for key, value in (("year", year), ("region", region))
        if value
    }


def _read_extracts(grids: list[Grid], blocks: list[Block], findings: Findings) -> list[Block]:
    found: list[Block] = []
    announced = set()
    for grid in grids:
        title, start, read = recognise(grid)  # type: ignore[misc]
        file = grid.file.removesuffix(f" [{grid.name}]")
        if (file, title) not in announced:
            announced.add((file, title))
            findings.add("note", "extract", f"Recognised as {title}.", file, cause="recognised")
        try:
            if grid.fault:
                raise Unreadable(grid.fault)
            found += read(Extract(grid, start, _stated(grid, blocks), findings))
        except Unreadable as error:
            findings.add("error", "unreadable", str(error), grid.file)
    return found


def _codes(blocks: list[Block]) -> Codes:
    """The vocabularies, with the inventories, regions, industries, fuels and sectors that the inputs define."""
    codes = Codes()
    for (name,) in list(texts(blocks, "inventories", "inventory")) or [("default",)]:
        codes.add("inventory", name.lstrip("\ue000"))
    for region, country in texts(blocks, "regions", "region", "country"):
        codes.list_region(region, spellings.country(country))
    for table, vocabulary in (("fuels", "fuel"), ("sectors", "sector")):
        for (name,) in texts(blocks, table, vocabulary):
            codes.add(vocabulary, spellings.slug(name))
    published = codes.known(("industry",))
    described = {
        name
        for parameter, name in texts(blocks, "factors", "parameter", "industry")
        if codes.find(("parameter",), parameter) in ("wastewater_per_tonne", "cod", "total_nitrogen")
    }
    used = {name for table in ("production", "products", "consents") for (name,) in texts(blocks, table, "industry")}
    for name in sorted(described | {name for (name,) in texts(blocks, "industrial_loads", "industry")}):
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
