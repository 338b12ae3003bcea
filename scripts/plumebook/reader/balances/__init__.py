"""Reads an energy balance as a balance, into rows of fuel_use and fuel_supply. docs/balances.md has the rules.

layout, cells, context, matrix   from a sheet to figures, each with its flow, fuel, region, year and unit
meanings, items                  what the labels mean
sections, nesting, supply        the blocks, the subtotals and the signs, with `doubts` where there are two readings
checks                           the balance's own arithmetic against that reading
entries, rows                    what each figure becomes, and the account of them
"""

from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import pyarrow as pa

from plumebook.reader import spellings
from plumebook.reader.balances import checks, rows
from plumebook.reader.balances.cells import CellReader
from plumebook.reader.balances.context import Context, Stated, file_of, read_titles, settle_keys
from plumebook.reader.balances.entries import Entries, Sorter
from plumebook.reader.balances.figures import is_figure
from plumebook.reader.balances.items import Unknown
from plumebook.reader.balances.layout import Layout, Table
from plumebook.reader.balances.listed import not_burnt
from plumebook.reader.balances.matrix import Case, matrices
from plumebook.reader.balances.meanings import AXES, Vocabulary
from plumebook.reader.balances.reading import read_matrix
from plumebook.reader.balances.recognition import balances_in, is_named, published
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.blocks import Block, texts
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.forms import OWED
from plumebook.reader.grid import Grid, shown
from plumebook.reader.limits import Unreadable
from plumebook.reader.numbers import Unparsable, parse_year

__all__ = ["balances_in", "laid_out", "not_burnt", "read", "vocabulary_of"]


def vocabulary_of(blocks: list[Block], codes: Codes, findings: Findings) -> Vocabulary:
    """The seeds' labels, with the user's own sectors, fuels and labels."""
    if not any(block.table.name in ("sectors", "fuels", "labels") for block in blocks):
        return published()
    sectors = {
        spellings.slug(name): codes.find(("category", "subcategory"), category) or ""
        for name, category in texts(blocks, "sectors", "sector", "category")
    }
    fuels = {
        spellings.slug(name): spellings.slug(own or group)
        for name, own, group in texts(blocks, "fuels", "fuel", "ipcc_group", "fuel_group")
    }
    vocabulary = Vocabulary(sectors, fuels)
    for block in (block for block in blocks if block.table.name == "labels"):
        pairs = zip(block.cells["label"].to_pylist(), block.cells["means"].to_pylist(), strict=True)
        for line, (label, means) in zip(block.lines.tolist(), pairs, strict=True):
            fault = vocabulary.define(label, means, codes) if label and means else None
            if fault == "twice":
                message = f"{shown(label)} has another meaning in an earlier row. Remove one."
                findings.add("error", "repeated_key", message, block.file, line, "label")
            elif fault:
                message = (
                    f"{shown(means)} is not a meaning. Give a sector or a fuel of docs/inputs.md, a flow of fuel_supply,"
                    " total, outside_scope, or one of those in docs/balances.md."
                )
                findings.add("error", "unknown_code", message, block.file, line, "means")
    return vocabulary


def read(
    grids: list[Grid], blocks: list[Block], vocabulary: Vocabulary, codes: Codes, findings: Findings
) -> list[Block]:
    """The rows that the balances give. `blocks` are the other inputs. Every figure goes into the account."""
    stated = list(texts(blocks, "extracts", "file", "year", "region"))
    regions = {
        spellings.fold(each): row[0] for row in texts(blocks, "regions", "region", "name") for each in row if each
    }
    found = _entries(grids, stated, regions, vocabulary, codes, findings)
    if found and any(block.table.name == "reported_emissions" for block in blocks):
        _check_whole(found, blocks, vocabulary)
    return list(rows.blocks(found, _own_keys(blocks, codes) if found else set(), findings))


def _entries(
    grids: list[Grid],
    stated: list[tuple[str, ...]],
    regions: dict[str, str],
    vocabulary: Vocabulary,
    codes: Codes,
    findings: Findings,
) -> list[Entries]:
    by_file = defaultdict(list)
    for grid in grids:
        by_file[file_of(grid)].append(grid)
    unknown, found = Unknown(), []
    for sheets in by_file.values():
        contexts = _contexts(sheets, regions, vocabulary, findings)
        tables = [context for sheet in contexts for context in sheet]
        titled = [Context(each.cells, each.grid, each.report, dict(each.keys)) for each in tables]
        for sheet in contexts:
            report = sheet[0].report
            try:
                for context in sheet:
                    settle_keys(context, _stated(context.grid, stated), titled)
                for matrix in matrices(sheet, vocabulary, codes):
                    if balance := read_matrix(matrix, vocabulary, unknown):
                        checks.check(balance)
                        entries = Sorter(balance, vocabulary).sort()
                        found += [] if report.has_errors else [entries]
            except Refusal as refusal:
                report.error(refusal.check, str(refusal), refusal.place)
    unknown.report(findings, codes)
    return found


def _contexts(
    sheets: list[Grid], regions: dict[str, str], vocabulary: Vocabulary, findings: Findings
) -> list[list[Context]]:
    """The tables of each sheet of a file. Beside sheets with known labels, one without is no balance."""
    said: set[tuple[str, str]] = set()
    layouts = [(layout, list(layout.tables())) for layout in (Layout(grid, vocabulary) for grid in sheets)]
    known = [_is_known(layout, tables) and not layout.grid.is_hidden for layout, tables in layouts]
    found = []
    for (layout, tables), is_known in zip(layouts, known, strict=True):
        grid, report = layout.grid, Report(layout.grid.file, findings, said)
        figures = (
            sum(map(is_figure, (cell for row in layout.rows for cell in row))) if not is_known or not tables else 0
        )
        if grid.is_hidden:
            findings.add(
                "warning", "hidden_sheet", "this sheet is hidden, and is left out. Unhide it to use it.", grid.file
            )
        elif grid.fault:
            report.error("unreadable", grid.fault)
        elif not is_known and (any(known) and not is_named(grid.name) or not tables and not figures):
            if figures:
                findings.add("warning", "unknown_table", "this sheet is not a balance, and is left out.", grid.file)
                account = {"fate": "outside_scope", "reason": "not a table or an extract", "figures": figures}
                findings.account.append({"input_file": grid.file} | account)
        elif not tables:
            message = "no header was found. Put the flows down the side, and the fuels across the top."
            report.error("no_header", message, Place(int(grid.lines[0])))
        else:
            try:
                contexts = [
                    Context(CellReader(layout, table, regions, report).read(), grid, report) for table in tables
                ]
                if contexts := [each for each in contexts if any(any(row) for _, _, row in each.cells.rows)]:
                    read_titles(contexts, vocabulary, regions)
                    found.append(contexts)
                if not is_named(grid.name) and not is_named(Path(file_of(grid)).stem):
                    if ("extract", "") not in said:
                        message = "Recognised as an energy balance (fuel_use, fuel_supply)."
                        findings.add("note", "extract", message, file_of(grid), cause="recognised")
                    said.add(("extract", ""))
            except Refusal as refusal:
                report.error(refusal.check, str(refusal), refusal.place)
    return found


def _is_known(layout: Layout, tables: list[Table]) -> bool:
    """Whether a sheet, with its name, has both a flow and a fuel that are known."""
    texts = {cell for row in layout.rows[:200] for cell in row} | {layout.grid.name}
    readings = [layout.reading(axis, text) for text in texts for axis in layout.axes(text)]
    return bool(tables) and {each.meaning.axis for each in readings if each and each.meaning.code} == set(AXES)


def _stated(grid: Grid, extracts: list[tuple[str, ...]]) -> Stated:
    found, file = Stated(), file_of(grid).casefold()
    levels = {"": found.any_file, grid.file.casefold(): found.sheet, file: found.file, Path(file).stem: found.file}
    for name, year, region in sorted(extracts):
        levels.get(name.casefold(), {}).update(
            {key: value for key, value in (("year", year), ("region", region)) if value}
        )
    return found


def _own_keys(blocks: list[Block], codes: Codes) -> set[rows.Key]:
    found = set()
    headers = ("inventory", "region", "year", "sector", "fuel", "reference")
    given = texts([block for block in blocks if block.fate == "used"], "fuel_use", *headers)
    for inventory, region, year, sector, fuel, _ in (row for row in given if row[-1] != OWED):
        with suppress(Unparsable):
            case = Case(inventory, codes.region(region), parse_year(year))
            found.add(rows.Key(case, ("fuel_use", codes.code(("sector",), sector)), codes.code(("fuel",), fuel)))
    return found


def _check_whole(found: list[Entries], blocks: list[Block], vocabulary: Vocabulary) -> None:
    """Undivided industry replaces only the reported 1A2g, unless the balance is marked as whole."""
    marks = [mark for table in ("regions", "inventories") for (mark,) in texts(blocks, table, "whole_balance")]
    undivided = ("fuel_use", vocabulary.flow("industry").code)
    for balance in found if not any(marks) else ():
        if not balance.is_plain and any(entry.target == undivided for entry in balance.entries):
            message = (
                "undivided industry would count beside the branches of industry in reported_emissions. If this balance"
                " has all of the country's fuel, set whole_balance to yes in regions."
            )
            balance.report.once("warning", "balance_assumption", message)


def laid_out(grid: Grid, stated: dict[str, str]) -> Grid:
    """The grid as rows of fuel_use, if it is a balance. `stated` may give its region and its year."""
    if not balances_in(Path("fuel_use"), [grid]):
        return grid
    findings, extracts = Findings(), [("", stated.get("year", ""), stated.get("region", ""))]
    found = _entries([grid], extracts, {}, published(), Codes(), findings)
    made = [block for block in rows.blocks(found, set(), findings) if block.table.name == "fuel_use"]
    for finding in findings.items:
        if finding.severity == "error":
            raise Unreadable(finding.message)
    header = ["region", "year", "sector", "fuel", "unit", "value", "basis", "inventory"]
    body = [list(row.values()) for block in made for row in pa.table(block.cells).select(header).to_pylist()]
    lines = [0, *(line for block in made for line in block.lines.tolist())]
    return Grid.from_rows(grid.file, grid.name, [header, *body], lines)
