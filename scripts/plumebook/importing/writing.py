"""Writes the rows of input tables: as CSV files with a row for each figure, or as one workbook with years across."""

import csv
import io
import re
from collections import defaultdict
from pathlib import Path
from typing import Any

import xlsxwriter

from plumebook.exports.sheets import put_row
from plumebook.files import safe_cell
from plumebook.importing.reported import POLLUTANTS
from plumebook.importing.schemes import label_of
from plumebook.reader.codes import published
from plumebook.reader.schema import user_tables

Row = dict[str, Any]
WORKBOOK = "inventory.xlsx"
LAST = ("year", "value", "unit", "gwp", "partial", "reference")
LABELLED = ("category", "nfr_code", "sector", "fuel", "parameter", "site")
# The sheets that a compiler edits most come first.
FIRST_SHEETS = ("fuel_use", "reported_emissions", "waste", "wastewater_loads", "carried_emissions", "factors")
WIDTHS = {"label": 34, "reference": 60, "text": 90}


def _is_by_year(rows: list[Row]) -> bool:
    return {"year", "value"} <= rows[0].keys()


def _keys(rows: list[Row]) -> list[str]:
    columns = sorted(dict.fromkeys(name for row in rows for name in row), key=lambda name: name == "reference")
    return [name for name in columns if name not in LAST or not _is_by_year(rows)]


def _order(cells: tuple[Any, ...]) -> list[str]:
    """2.B.2 comes before 2.B.10."""
    return [re.sub(r"\d+", lambda found: found[0].zfill(4), str(cell)) for cell in cells]


def _grouped(rows: list[Row], keys: list[str]) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row.get(key, "") for key in keys)].append(row)
    return {cells: groups[cells] for cells in sorted(groups, key=_order)}


def write_csv(folder: Path, tables: dict[str, list[Row]]) -> None:
    for name, rows in tables.items():
        keys = _keys(rows)
        columns = keys + [column for column in LAST if column not in keys and any(column in row for row in rows)]
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(columns)
        for series in _grouped(rows, keys).values():
            for row in sorted(series, key=lambda row: row.get("year", 0)):
                cells = (row.get(column, "") for column in columns)
                writer.writerow(f"{cell:.15g}" if isinstance(cell, float) else safe_cell(cell) for cell in cells)
        # The mark lets Excel open it as UTF-8.
        encoding = "utf-8" if text.getvalue().isascii() else "utf-8-sig"
        (folder / f"{name}.csv").write_text(text.getvalue(), encoding=encoding)


def _label(table: str, key: str, row: Row) -> str:
    code = str(row.get(key, ""))
    if key in ("category", "nfr_code"):
        code = code.removeprefix("memo ")
        is_nfr = key == "nfr_code" or row.get("gas") in POLLUTANTS and "scheme" not in row
        return is_nfr and label_of(code, "nfr") or label_of(code, row.get("scheme", "crt"))
    known = (each for name in user_tables()[table].columns[key].codes for each in published().get(name, []))
    return next((each.get("label", "") for each in known if each["code"] == code), "")


def _laid_out(table: str, rows: list[Row]) -> list[list[Any]]:
    """A header, and a row for each series. Its source is that of its latest figure, and names the years that it has."""
    years = sorted({row["year"] for row in rows}) if _is_by_year(rows) else []
    keys = _keys(rows) + [key for key in ("unit", "gwp") if years and any(row.get(key) for row in rows)]
    # The fuel of a reported cell is a label already.
    labelled = [key for key in keys if key in LABELLED and (table, key) != ("reported_cells", "fuel")]
    header = [name for key in keys for name in ([key, f"{key} label"] if key in labelled else [key])]
    lines: list[list[Any]] = [[*header, *years, *["reference"] * bool(years)]]
    for series in _grouped(rows, keys).values():
        cells = series[0] | {f"{key} label": _label(table, key, series[0]) for key in labelled}
        line = [None if cells.get(name) == "" else cells.get(name) for name in header]
        if years:
            values = {row["year"]: row["value"] for row in series}
            cited = max(series, key=lambda row: (not isinstance(row["value"], str), row["year"]))
            line += [*map(values.get, years), f"{cited['reference']} (up to {max(values)})"]
        lines.append(line)
    return lines


def write_workbook(folder: Path, tables: dict[str, list[Row]]) -> None:
    with xlsxwriter.Workbook(folder / WORKBOOK, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EEF2"})
        for name in dict.fromkeys([*(name for name in FIRST_SHEETS if name in tables), *sorted(tables)]):
            sheet = book.add_worksheet(name)
            header, *lines = _laid_out(name, tables[name])
            put_row(sheet, 0, 0, header, heading)
            for index, line in enumerate(lines, 1):
                put_row(sheet, index, 0, line)
            for column, title in enumerate(header):
                sheet.set_column(column, column, WIDTHS.get(str(title).split()[-1], 13))
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(lines), len(header) - 1)
