"""The long files of the UNFCCC's data interface: one row for each figure."""

import re
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import pyarrow.compute as pc

from plumebook.crt_layout import codes_of, of_table
from plumebook.errors import UserError
from plumebook.importing import nfr, schemes, supply
from plumebook.importing.cells import (
    Key,
    LeftOut,
    Year,
    calendar_year,
    code_of,
    fuel_of,
    gas_of,
    leave_out,
    mark_of,
    measure_of,
    parsed,
    plain,
)
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid, filled, shown
from plumebook.reader.numbers import Unparsable
from plumebook.reader.spellings import fold
from plumebook.reader.text_files import read_text

COMBUSTION = of_table("crt_tables", "Table1.A(a)")[0]["code"]
COLUMNS = ("party", "year", "category", "classification", "measure", "gas", "unit", "numberValue", "stringValue")
EMITTED = ("netemissionsremovals", "actualemissions")
# Columns whose unit is not a mass or an amount of energy
UNSCALED = {"basis", *(row["quantity"] for row in seed("crt_quantities") if row["is_summed"] == "false")}
APART = "\x1f"


def _header(grid: Grid) -> int | None:
    wanted = set(map(fold, COLUMNS))
    return next((index for index, row in enumerate(grid.head) if wanted <= set(map(fold, row))), None)


def recognises(grid: Grid) -> bool:
    return _header(grid) is not None


def _scale(unit: str, base: str) -> float:
    """What turns a figure into kt, or into TJ. A word after the unit says of what: kt DC."""
    scales = spellings.scales(unit) or spellings.scales(unit.partition(" ")[0])
    if base not in scales:
        raise Unparsable("unknown_unit", f"the unit {shown(unit)} is not known here. Use {base.replace('t', 'kt')}.")
    return scales[base] / (1000 if base == "t" else 1)


def _emission_key(code: str, gas: str, unit: str, fuel: str) -> tuple[Key, float] | tuple[str, str]:
    name = "CO2e" if fold(gas) == "aggregateghgs" else gas_of(gas)
    if fold(gas) in ("c", "nogas"):
        return "figures that are not of a gas", gas
    if not name:
        raise Unparsable("unknown_code", f"{shown(gas)} is not a known gas. Write it as CH4, HFC-134a or HFCs.")
    is_co2e = name == "CO2e" or bool(re.search("(?i)equiv|co2.?e", plain(unit)))
    return Key(code, "co2e" if is_co2e else "emissions", name, fuel), _scale(unit, "t")


@cache
def _key(category: str, classification: str, measure: str, gas: str, unit: str) -> tuple[Key, float] | tuple[str, str]:
    """What a row gives, with its scale; or why it is left out, and under what name."""
    if not category:
        raise Unparsable("blank_cell", "the category is blank. Fill it in.")
    code = schemes.leading_code(category) or code_of(category) or f"memo {plain(category)}"
    is_whole = fold(classification) in ("", "totalforcategory") or code == code_of("CO2 emissions from biomass")
    is_emitted = fold(measure) in EMITTED
    if code in supply.CODES:
        return supply.long_key(code, classification, measure, gas, unit)
    if code.startswith("memo Total GHG"):
        return "totals of another kind", category
    if fold(measure) == "indirectemissions" and code == "total" and gas_of(gas):
        return _emission_key(f"memo Indirect {gas_of(gas)}", gas, unit, "")
    fuel = "" if is_whole else fuel_of(classification)
    is_ours = code == COMBUSTION or code.startswith(codes_of("imported"))
    if is_emitted and fuel is not None and (is_whole or is_ours):
        return _emission_key(code, gas, unit, fuel)
    if is_emitted:
        return "divisions of a category that is taken whole", classification
    if is_ours and fuel is not None and not measure.startswith("Implied") and (name := measure_of(measure)):
        is_fuel = name == "activity" and code.startswith("1")
        return Key(code, name, "", fuel), 1 if name in UNSCALED else _scale(unit, "TJ" if is_fuel else "t")
    return "measures that no input takes", measure.partition(" - ")[0]


def _check_widths(grid: Grid, start: int, number_at: int) -> None:
    """Only a text file's rows can differ in length, and only if it has been cut, or a comma has split a cell."""
    widths = np.array(grid.head_widths[start:] if grid.delimiter else ())
    if not widths.size:
        return
    is_cut = (widths <= number_at) & (widths > 1)
    is_cut[-1] |= 1 < widths[-1] < widths[:-1].min(initial=widths[0])
    for index in np.flatnonzero(is_cut):
        raise UserError(f"{grid.file}, row {grid.lines[start + index]}: it is cut short. Download the file again.")
    for column in grid.columns[widths[0] :]:
        for index in np.flatnonzero(filled(column[start:])):
            raise UserError(
                f"{grid.file}, row {grid.lines[start + index]}: it has more cells than the header. Quote the cell that"
                " holds the delimiter."
            )


def read(grid: Grid, left_out: LeftOut) -> list[Year]:
    start = _header(grid) or 0
    places = [list(map(fold, grid.head[start])).index(fold(name)) for name in COLUMNS]
    _check_widths(grid, start, places[-2])
    parties, years, *what, numbers, texts = (grid.columns[index][start + 1 :] for index in places)
    lines = grid.lines[start + 1 :]
    # Few kinds of row occur, and most are not used, so each kind is judged once.
    kinds = pc.binary_join_element_wise(*what, APART).combine_chunks().dictionary_encode()
    indices, names = kinds.indices.to_numpy(), [kind.split(APART)[:5] for kind in kinds.dictionary.to_pylist()]
    has_value = (filled(numbers) | filled(texts)) & (indices >= 0)
    counts = np.bincount(indices[has_value], minlength=len(names))
    keys: dict[int, tuple[Key, float]] = {}
    for kind in map(int, np.flatnonzero(counts)):
        try:
            first, second = _key(*names[kind])
        except Unparsable as error:
            raise UserError(f"{grid.file}, row {lines[(has_value & (indices == kind)).argmax()]}: {error}") from error
        if isinstance(first, Key):
            keys[kind] = first, float(second)
        else:
            leave_out(left_out, first, str(second), int(counts[kind]))
    used = has_value & np.isin(indices, list(keys))
    mark = mark_of(grid, [numbers])
    found: dict[tuple[str, str], Year | None] = {}
    categories: dict[tuple[str, int], set[str]] = defaultdict(set)
    by_year: dict[tuple[str, int], Year] = {}
    cells = (column.filter(used).to_pylist() for column in (parties, years, numbers, texts))
    for kind, line, party, when, number, text in zip(indices[used].tolist(), lines[used].tolist(), *cells, strict=True):
        place = f"{grid.file}, row {line}"
        if (party, when) not in found:
            found[party, when] = _year_of(party, when, grid.file, place, by_year)
        if not (year := found[party, when]):
            leave_out(left_out, "blocks that are no calendar year", f'"{when}"')
            continue
        key, scale = keys[kind]
        categories[year.region, year.year].add(names[kind][0])
        for cell in filter(None, (number, text)):
            year.keep(key, parsed(cell, place, scale, mark))
    for at, year in by_year.items():
        of_party = {label for (region, _), labels in categories.items() if region == year.region for label in labels}
        schemes.place_in(year, schemes.shown_by(categories[at], grid.file) or schemes.shown_by(of_party, grid.file))
    return list(by_year.values())


def _year_of(party: str, when: str, file: str, place: str, years: dict[tuple[str, int], Year]) -> Year | None:
    if re.match(r"(?i)base year|\D+$", when):
        return None
    at = spellings.country(party) or party, calendar_year(when, place)
    return years.setdefault(at, Year(*at, file))


def read_interface(text: str, file: str, left_out: LeftOut) -> list[Year]:
    grid = read_text(Path(file), file, Findings(), (text, "utf_8"))
    if not recognises(grid):
        raise UserError(f"{file} is not a submission. A long file has the columns {', '.join(COLUMNS)}.")
    return read(grid, left_out)


def read_nfr(grid: Grid, file: str) -> Year | None:
    years = nfr.read(grid, Counter()) if nfr.recognises(grid) and not grid.is_hidden else []
    for year in years:
        year.file = file
    return next(iter(years), None)
