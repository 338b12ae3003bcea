"""Reported inventories, and the Guidebook's factors."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.extracts.base import Cells, Extract, joined, matches
from plumebook.reader.layout import Block, filled, header_year
from plumebook.reader.limits import Unreadable
from plumebook.reader.spellings import fold


def unfccc(file: Extract) -> Iterator[Block]:
    title = " ".join(cell for row in file.grid.head[: file.start] for cell in row)
    gas, unit = re.search(r"Gas: ([^|]+?)\s*\|", title), re.search(r"Unit: ([^|]+?)\s*(\||Year|$)", title)
    if not gas or not unit or "other(s)" in gas[1] or "aggregate" in gas[1].lower():
        raise Unreadable("its title must name one gas and a unit. Download one gas at a time, with the title rows.")
    file.note('The column "Base year" is left out, since it is not one calendar year for all Parties.')
    years = file.grid.head[file.start - 1]
    cells = {"region": file.at(0), "first_code": file.at(1), "gas": gas[1], "unit": unit[1]}
    block = file.by_year(years, filled(file.at(1)), extract="unfccc", **cells)
    labels = pc.unique(block.cells["first_code"])
    codes = pa.array([spellings.category_code(label) for label in labels.to_pylist()], pa.string())
    block.cells["second_code"] = block.cells["first_code"]
    block.cells["first_code"] = codes.take(pc.index_in(block.cells["first_code"], labels))
    yield block


def nfr(file: Extract) -> Iterator[Block]:
    above = {fold(row[0]): row[1] for row in file.grid.head[: file.start]}
    if not above.get("year") and not header_year(file.grid.name):
        file.note("This sheet has no year, and is left out.")
        return
    common = {
        "region": file.stated.get("region") or above.get("country", ""),
        "year": above.get("year") or file.grid.name,
    }
    if not common["region"]:
        raise Unreadable("it names no country. Fill in cell B4, or give the file a region in extracts.")
    in_total = pa.array([row["nfr_code"] for row in seed("nfr_rows") if row["is_in_total"] == "true"])
    rows = pc.is_in(file.at(1), in_total).to_numpy(zero_copy_only=False)
    dotted = pa.chunked_array([[spellings.category_code(re.sub(r"\(i+\)$", "", c)) for c in file.at(1).to_pylist()]])
    parts = []
    for index, (name, unit) in enumerate(zip(file.grid.head[file.start - 1], file.header, strict=True)):
        cells: dict[str, Cells] = {"first_code": file.at(1), "second_code": name.lower(), "gas": "", "unit": unit}
        if fold(name).startswith("otheractivityspec") and index + 1 < len(file.header):
            is_volume = matches(file.at(index + 1), r"^m(3|³)") & matches(file.at(1), "^5D[12]$")
            kind, keep, cells["unit"] = "nfr_volume", is_volume, "m3"
        elif index < 4 or not unit or not name or fold(name).startswith("total"):
            continue
        elif unit.startswith("TJ"):
            kind, keep = "nfr_fuel", rows
        else:
            kind, keep, cells["gas"], cells["first_code"] = "nfr_emission", rows, " ".join(name.split()), dotted
        # NR (not relevant) is the template's key for years before a pollutant had to be reported.
        keep = keep & filled(file.at(index)) & ~matches(file.at(index), "^NR$")
        parts.append(file.block("extract_rows", keep, extract=kind, value=file.at(index), **common, **cells))
    if parts:
        yield joined(parts)


def guidebook(file: Extract) -> Iterator[Block]:
    columns = {"nfr": "NFR", "export_table": "Table", "area": "Region", "abatement": "Abatement", "gas": "Pollutant"}
    columns |= {"value": "Value", "unit": "Unit", "lower_bound": "CI_lower", "upper_bound": "CI_upper"}
    used = {(row["export_nfr"], row["export_table"]) for row in seed("guidebook_tables")}
    pairs = zip(file.column("NFR").to_pylist(), file.column("Table").to_pylist(), strict=True)
    rows = np.array([pair in used for pair in pairs], dtype=bool)
    file.note(f"{int(rows.sum())} factors are in the combustion tables that plumebook uses; the rest are left out.")
    yield file.block("guidebook_export", rows, **{to: file.column(name) for to, name in columns.items()})
