"""The long files of the UNFCCC's data interface, and NFR workbooks."""

import csv
import io
from functools import cache

from plumebook.crt_layout import codes_of
from plumebook.errors import UserError
from plumebook.importing.cells import Figure, Key, LeftOut, Year, fuel_of, gas_of, measure_of, plain
from plumebook.reader import spellings
from plumebook.reader.codes import Codes
from plumebook.reader.extracts import Extract, recognise
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.limits import Unreadable
from plumebook.reader.typed import Typer

COLUMNS = ("party", "year", "category", "classification", "measure", "gas", "unit", "numberValue", "stringValue")
TOTALS = {"Total GHG emissions with LULUCF": "total", "Total GHG emissions without LULUCF": "total without"}


@cache
def _key(category: str, classification: str, measure: str, gas: str, unit: str) -> tuple[Key, float] | str:
    """What a row gives, with what turns it into kt; or why it is left out."""
    code = TOTALS.get(category) or spellings.category_code(category)
    if category.startswith("Total GHG") and category not in TOTALS:
        return "totals with indirect CO2"
    code = code if code[0].isdigit() and " " not in code or category in TOTALS else f"memo {plain(category)}"
    fuel = "" if classification == "Total for category" else fuel_of(classification)
    is_ours = code.startswith(codes_of("imported"))
    if measure == "Net emissions/removals" and (fuel == "" or fuel and is_ours):
        name = "CO2e" if gas == "Aggregate GHGs" else gas_of(gas)
        kind = "co2e" if "equivalent" in unit else "emissions"
        if name and name != "F-gases":
            return Key(code, kind, name, fuel or ""), 1e-3 if unit.split()[0] == "t" else 1
    elif is_ours and fuel is not None and not measure.startswith("Implied") and (name := measure_of(measure)):
        return Key(code, name, "", fuel), 1
    return "implied factors, sums of gases, and the detail of categories that are carried"


def read_interface(text: str, file: str, left_out: LeftOut) -> list[Year]:
    rows = csv.reader(io.StringIO(text, newline=""))
    header = next(rows, [])
    if not set(COLUMNS) <= set(header):
        raise UserError(
            f"{file} is not a submission. Give CRT, CRF or NFR workbooks, or a long file of the data interface with the"
            f" columns {', '.join(COLUMNS)}."
        )
    places = [header.index(name) for name in COLUMNS]
    years: dict[tuple[str, str], Year] = {}
    for row in filter(None, rows):
        if len(row) < len(header):
            raise UserError(f"{file}, row {rows.line_num}: it is cut short. Download the file again.")
        party, year, *what, number, keys = (row[index] for index in places)
        found = _key(*what) if year.isdigit() else f'the block "{year}", which is no calendar year'
        if isinstance(found, str):
            left_out[found] += 1
            continue
        if (party, year) not in years:
            years[party, year] = Year(spellings.country(party) or party, int(year), file)
        years[party, year].put(found[0], number or keys, f"{file}, row {rows.line_num}", found[1])
    return list(years.values())


def read_nfr(grid: Grid, file: str) -> Year | None:
    """One sheet, through the reader of extracts. An activity has the words of its column as its fuel."""
    layout = recognise(grid)
    if not layout or "NFR" not in layout[0] or grid.is_hidden:
        return None
    findings, year = Findings(), None
    try:
        blocks = list(layout[2](Extract(grid, layout[1], {}, findings)))
    except Unreadable as error:
        raise UserError(f"{grid.file}: {error}") from error
    for row in (row for block in blocks for row in Typer(block, Codes(), findings).table().to_pylist()):
        year = year or Year(row["region"], row["year"], file, is_nfr=True)
        scale = spellings.scales(row["unit"] or "")
        if row["extract"] == "nfr_emission":
            key, per = Key(row["first_code"], "emissions", row["gas"]), scale.get("t", 0) / 1000
            if not per:
                raise UserError(
                    f'{grid.file}: the unit "{row["unit"]}" of {row["gas"]} is not known. Restore the template\'s.'
                )
        else:
            key, per = Key(row["first_code"], row["extract"], fuel=row["second_code"] or ""), 1
        figure = Figure(row["notation_key"] or row["value"] * per, f"{grid.file} row {row['input_row']}")
        year.figures[key] = figure
        if row["extract"] == "nfr_activity" and "m3" in scale:
            year.figures[Key(key.code, "volume")] = Figure(
                row["notation_key"] or row["value"] * scale["m3"], figure.place
            )
    for finding in (finding for finding in findings.items if finding.severity == "error"):
        raise UserError(f"{finding.input_file}, row {finding.input_row}: {finding.message}")
    return year
