"""Reported inventories, and the Guidebook's factors."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.blocks import Block
from plumebook.reader.extracts.base import Cells, Extract, joined, left_out
from plumebook.reader.grid import filled, matches
from plumebook.reader.headers import header_year
from plumebook.reader.limits import Unreadable
from plumebook.reader.spellings import fold


def unfccc(file: Extract) -> Iterator[Block]:
    title = " ".join(cell for row in file.grid.head[: file.start] for cell in row)
    gas, unit = re.search(r"Gas: ([^|]+?)\s*\|", title), re.search(r"Unit: ([^|]+?)\s*(\||Year|$)", title)
    if not gas or not unit or "other(s)" in gas[1] or "aggregate" in gas[1].lower():
        raise Unreadable("its title must name one gas and a unit. Download one gas at a time, with the title rows.")
    years = file.grid.head[file.start - 1]
    labels = pc.unique(file.at(1))
    codes = pa.array([spellings.category_code(label) for label in labels.to_pylist()], pa.string())
    cells: dict[str, Cells] = {"extract": "unfccc", "region": file.at(0), "gas": gas[1], "unit": unit[1]}
    cells |= {"first_code": codes.take(pc.index_in(file.at(1), labels)), "second_code": file.at(1)}
    block = file.by_year(years, filled(file.at(1)), **cells)
    for name, wanted in (("Classification", "total for category"), ("Type of value", "(net )?emissions(/removals)?")):
        if (stated := re.search(rf"{name}: ([^|]+?)\s*(\||$)", title)) and not re.fullmatch(wanted, stated[1].lower()):
            reason = f'its {name.lower()} is "{stated[1]}", so these are not the emissions of whole categories'
            file.note(
                f'It is left out: {reason}. Download "Total for category" and "Net emissions/removals".', "warning"
            )
            yield left_out(block, reason)
            return
    yield block
    if "Base year" in years:
        reason = 'column "Base year" is left out, since it is not one calendar year for all Parties'
        file.note(f"The {reason}.")
        base = file.block("extract_rows", file.at(1), value=file.at(years.index("Base year")), **cells)
        yield left_out(base, f"the {reason}")


def nfr(file: Extract) -> Iterator[Block]:
    above = {fold(row[0]): row[1] for row in file.grid.head[: file.start]}
    if not above.get("year") and not header_year(file.grid.name):
        file.note("This sheet has no year, and is left out.")
        return
    named = re.search(
        r"(?<![\d-])((?:19|20)\d\d)(?![\d-])", re.sub(r"(?i)NFR[ _-]?(20)?\d\d(-\d)?", "", file.grid.name)
    )
    title = " ".join(cell for row in file.grid.head[:1] for cell in row)
    if re.search(r"(?i)\d{4}[ _-]?W[EAO]?M\b|proj", file.grid.name) or "projec" in title.lower():
        file.note("This sheet is of projections, and is left out.", "warning")
        return
    if named and above.get("year") and header_year(above["year"]) not in ("", named[1]):
        raise Unreadable(f"its name says {named[1]}, and its cell B6 says {above['year']}. Make them agree.")
    common = {
        "region": file.stated.get("region") or above.get("country", ""),
        "year": above.get("year") or file.grid.name,
    }
    if not common["region"]:
        raise Unreadable("it names no country. Fill in cell B4, or give the file a region in extracts.")
    known = {row["nfr_code"].casefold(): row for row in seed("nfr_rows")}
    codes = file.at(1).to_pylist()
    end = next((index for index, code in enumerate(codes) if fold(code).startswith("nationaltotal")), len(codes))
    listed = [
        known.get(" ".join(code.casefold().split()), {"nfr_code": code, "is_in_total": str(index < end).lower()})
        for index, code in enumerate(codes)
    ]
    categories = [
        spellings.category_code(row["nfr_code"]) if row["is_in_total"] == "true" else f"memo {row['nfr_code']}"
        for row in listed
    ]
    parts = []
    for index, (name, unit) in enumerate(zip(file.grid.head[file.start - 1], file.header, strict=True)):
        cells: dict[str, Cells] = {"first_code": file.at(1), "second_code": name.lower(), "gas": "", "unit": unit}
        if fold(name).startswith("otheractivityspec") and index + 1 < len(file.header):
            units = pa.chunked_array([list(map(_volume_unit, file.at(index + 1).to_pylist()))], pa.string())
            cells |= {"extract": "nfr_activity", "second_code": file.at(index + 1), "unit": units}
        elif index < 4 or not unit or not name or fold(name).startswith("total"):
            continue
        elif unit.startswith("TJ"):
            cells["extract"] = "nfr_fuel"
        else:
            cells |= {"extract": "nfr_emission", "gas": " ".join(name.split())}
            cells["first_code"] = pa.chunked_array([categories], pa.string())
        rows = filled(file.at(1)) & filled(file.at(index))
        if cells["extract"] == "nfr_activity":  # Parties write what they like here.
            rows &= matches(file.at(index), "^\ue000?[-\\d.e+]+$|^(NO|NE|NA|NR|IE|C)$")
        parts.append(file.block("extract_rows", rows, value=file.at(index), **common, **cells))
    if parts:
        yield joined(parts)


def _volume_unit(text: str) -> str:
    """The unit in words such as "Volume handled (1000 m³)"; blank if they name no volume."""
    found = re.search(
        r"(?i)(1[ ,.]?000|10\^?[36³⁶]|thousand|million|mio\.?|\b[Mkh](?=m))? ?m\^?[3³](?! ?/ ?[dhs])", text
    )
    if not found or re.search(r"(?i)\d|illion", text[: found.start()].replace("5D", "")) or found[0].startswith("km"):
        return ""
    return "m3" if not found[1] else "million m3" if re.search("[6⁶Mm]|^h", found[1]) else "thousand m3"


def guidebook(file: Extract) -> Iterator[Block]:
    columns = {"nfr": "NFR", "export_table": "Table", "area": "Region", "abatement": "Abatement", "gas": "Pollutant"}
    columns |= {"value": "Value", "unit": "Unit", "lower_bound": "CI_lower", "upper_bound": "CI_upper"}
    used = {(row["export_nfr"], row["export_table"]) for row in seed("guidebook_tables")}
    pairs = zip(file.column("NFR").to_pylist(), file.column("Table").to_pylist(), strict=True)
    rows = np.array([pair in used for pair in pairs], dtype=bool)
    file.note(f"{int(rows.sum())} factors are in the combustion tables that plumebook uses; the rest are left out.")
    yield file.block("guidebook_export", rows, **{to: file.column(name) for to, name in columns.items()})
