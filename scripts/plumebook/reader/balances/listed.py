"""The table fuel_use itself, a row for each figure, may have a balance's labels among its codes."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import spellings
from plumebook.reader.balances.meanings import Meaning, Vocabulary
from plumebook.reader.balances.recognition import published
from plumebook.reader.blocks import Block
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.grid import shown


def not_burnt(
    block: Block, own_codes: set[str], vocabulary: Vocabulary | None = None, findings: Findings | None = None
) -> list[Block]:
    """Takes out of fuel_use what is not burnt, and puts codes in the place of the labels that mean one."""
    if block.table.name != "fuel_use":
        return []
    vocabulary, codes = vocabulary or published(), Codes()
    found = []
    meanings: dict[tuple[str, str], Meaning] = {}
    for column, axis in (("fuel", "fuel"), ("sector", "flow")):
        for label in pc.unique(block.cells[column]).to_pylist():
            reading = vocabulary.read(axis, label)
            is_code = codes.find((column,), label) or spellings.slug(label) in own_codes
            if not reading or reading.is_total or reading.is_part or reading.under or is_code:
                continue
            meaning = reading.meaning
            if (
                meaning.kind == "aside"
                or meaning.block in ("supply", "aside", "non_energy")
                and meaning.kind != "bunkers"
            ):
                rows = np.asarray(pc.equal(block.cells[column], pa.scalar(label)))
                found.append(replace(block.only(rows), fate="outside_scope", reason=f"not burnt: {label}"))
                block.keep(~rows)
                if findings and meaning.block == "supply":
                    message = f"{shown(label)} is left out. If this is a balance, name it energy_balance; else use fuel_supply."
                    findings.add("warning", "rows_left_out", message, block.file, int(found[-1].lines[0]))
            elif (
                meaning.code
                and meaning.kind != "plant"
                and (not meaning.note or meaning.instead or vocabulary.is_own(axis, label))
            ):
                meanings[axis, label] = meaning
    if meanings:
        found += _relabel(block, meanings, vocabulary, findings or Findings())
    return found


def _relabel(
    block: Block, meanings: dict[tuple[str, str], Meaning], vocabulary: Vocabulary, findings: Findings
) -> list[Block]:
    pairs = list(zip(block.cells["sector"].to_pylist(), block.cells["fuel"].to_pylist(), strict=True))
    codes, labels = Codes(), {label for label, _ in pairs}
    listed = {label: vocabulary.flow(code) for label in labels if (code := codes.find(("sector",), label))}
    listed |= {label: meaning for (axis, label), meaning in meanings.items() if axis == "flow"}
    placed, totals = {}, set()
    for sector, fuel in set(pairs):
        flow, product = meanings.get(("flow", sector)), meanings.get(("fuel", fuel))
        reading = vocabulary.read("fuel", fuel)
        known = product or (reading.meaning if reading else Meaning("fuel", fuel, code=fuel))
        found = vocabulary.place_of(flow or listed.get(sector) or Meaning("flow", sector), known)
        placed[sector, fuel] = found[0] if flow else sector, found[1] if product else fuel
        if flow and any(other != flow and flow.holds & other.tags for other in listed.values()):
            totals.add(sector)
    for at, column in enumerate(("sector", "fuel")):
        block.cells[column] = pa.chunked_array([[placed[pair][at] for pair in pairs]], pa.string())
    for (axis, label), meaning in meanings.items():
        if label in totals and axis == "flow":
            message = f"{shown(label)} is taken for a total of other rows, and is left out."
            findings.add("warning", "total_row", message, block.file)
        elif meaning.note:
            findings.add("note", "balance_assumption", f"{shown(label)}: {meaning.note}.", block.file)
    is_total = np.array([sector in totals for sector, _ in pairs], dtype=bool)
    aside = replace(block.only(is_total), fate="total", reason="a total of other rows")
    block.keep(~is_total)
    return [aside] if totals else []
