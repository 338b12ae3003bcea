"""Total rows, which would count twice."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader.findings import Findings
from plumebook.reader.grid import shown
from plumebook.reader.layout import Block, filled

TOTAL = (
    r"(?i)^((grand |sub-?|national )?totals?(:| of .*| all .*| \(.*)?|sum|all( \w+s)?|summe|gesamt|insgesamt|totale|totaal"
    r"|razem|celkem|i alt|yhteensä|итого|всего|合计|合計)$"
)
LISTS_OF_SITES = ("consents", "consent_limits", "permit_figures")
KEY_KINDS = ("region", "code", "name", "slug", "year")


def drop_totals(block: Block, findings: Findings) -> None:
    """Leaves out a total that stands beside its parts. A total with no parts is the figure itself."""
    if block.table.internal or not (block.table.measure or block.table.name in LISTS_OF_SITES):
        return
    keys = {
        name: column
        for name, column in block.table.columns.items()
        if name in block.cells and name != "inventory" and (column.kind in KEY_KINDS or name in ("product", "plant"))
    }
    for name, column in keys.items():
        labels = pc.unique(block.cells[name])
        labels = labels.filter(pc.match_substring_regex(labels, TOTAL))
        if not len(labels):
            continue
        is_total = pc.is_in(block.cells[name], labels).to_numpy(zero_copy_only=False)
        has_parts, drop = _has_parts(block, name, is_total), is_total.copy()
        if not column.need:
            drop &= has_parts
            block.cells[name] = pc.if_else(pa.array(is_total & ~drop), "", block.cells[name])
        for index in map(int, np.flatnonzero(drop)[np.unique(block.lines[drop], return_index=True)[1]]):
            message = f"{shown(block.cells[name][index].as_py())} is taken for a total of other rows, and is left out."
            # Total is also the name of a company, and a total without parts leaves a hole.
            advice = " If it is a plant, rename it." if name == "plant" else ""
            advice += "" if has_parts[index] else f" No rows give its parts: give each {name} a row."
            severity = "warning" if advice else "note"
            findings.add(severity, "total_row", message + advice, block.file, int(block.lines[index]), name)
        block.keep(~drop)


def _has_parts(block: Block, name: str, is_total: np.ndarray) -> np.ndarray:
    scope = [other for other in ("inventory", "region", "year", "industry") if other in block.cells and other != name]
    keys = list(zip(*(block.cells[other].to_pylist() for other in scope), strict=True)) or [()] * len(is_total)
    has_parts = {key for key, is_part in zip(keys, filled(block.cells[name]) & ~is_total, strict=True) if is_part}
    return np.array([key in has_parts or not any(key) for key in keys], dtype=bool)
