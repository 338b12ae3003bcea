"""Reads an energy balance as a balance, into rows of fuel_use and fuel_supply. docs/balances.md has the rules.

recognition, sheets, layout, cells, context, matrix   from a sheet to figures, each with its flow, fuel, year and unit
meanings, items, basis                                what the labels mean
reading: sections, groups, nesting, signs             blocks, subtotals and signs; `doubts` where there are two readings
checks, assumptions                                   the balance's own arithmetic against that reading, and its findings
entries, supplied, overlaps, rows                     what each figure becomes, and the account of them
"""

from pathlib import Path

import pyarrow as pa

from plumebook.reader import spellings
from plumebook.reader.balances import checks, overlaps, rows
from plumebook.reader.balances.assumptions import say_assumptions
from plumebook.reader.balances.entries import Entries, Sorter
from plumebook.reader.balances.items import Unknown
from plumebook.reader.balances.listed import not_burnt
from plumebook.reader.balances.matrix import matrices
from plumebook.reader.balances.meanings import Vocabulary
from plumebook.reader.balances.reading import read_matrix
from plumebook.reader.balances.recognition import balances_in, published
from plumebook.reader.balances.report import Refusal
from plumebook.reader.balances.sheets import Sheets
from plumebook.reader.blocks import Block, texts
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, shown
from plumebook.reader.limits import Unreadable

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
    found = _entries(Sheets(grids, stated, regions, vocabulary, findings), vocabulary, codes, findings)
    if not found:
        return []
    own = overlaps.own_rows(blocks, codes)
    overlaps.join_series(found, own, vocabulary)
    overlaps.check_whole(found, blocks, vocabulary)
    return list(rows.blocks(found, set(own), findings))


def _entries(sheets: Sheets, vocabulary: Vocabulary, codes: Codes, findings: Findings) -> list[Entries]:
    unknown, found = Unknown(), []
    for contexts in sheets.tables():
        report = contexts[0].report
        try:
            for matrix in matrices(contexts, vocabulary, codes):
                if balance := read_matrix(matrix, vocabulary, unknown):
                    checks.check(balance)
                    entries = Sorter(balance, vocabulary).sort()
                    say_assumptions(balance)
                    found += [] if report.has_errors else [entries]
        except Refusal as refusal:
            report.refuse(refusal)
    unknown.report(findings, codes)
    return found


def laid_out(grid: Grid, stated: dict[str, str]) -> Grid:
    """The grid as rows of fuel_use, if it is a balance. `stated` may give its region and its year."""
    if not balances_in(Path("fuel_use"), [grid]):
        return grid
    findings = Findings()
    extracts: list[tuple[str, ...]] = [("", stated.get("year", ""), stated.get("region", ""))]
    found = _entries(Sheets([grid], extracts, {}, published(), findings), published(), Codes(), findings)
    made = [block for block in rows.blocks(found, set(), findings) if block.table.name == "fuel_use"]
    for finding in findings.items:
        if finding.severity == "error":
            raise Unreadable(finding.message)
    header = ["region", "year", "sector", "fuel", "unit", "value", "basis", "inventory"]
    body = [list(row.values()) for block in made for row in pa.table(block.cells).select(header).to_pylist()]
    lines = [0, *(line for block in made for line in block.lines.tolist())]
    return Grid.from_rows(grid.file, grid.name, [header, *body], lines)
