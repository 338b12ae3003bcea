"""Reads exported workbooks as a reviewer would, changes their values, and has LibreOffice work out their formulas."""

import re
import zipfile

from helpers import run
from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_rowcol_to_cell

STORED_RESULT = re.compile(rb"(?<=</f>)<v>[^<]*</v>")
HEADER_ROW = 2


class Book:
    def __init__(self, path):
        self.path = path
        book = CalamineWorkbook.from_path(path)
        self.sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
        self.categories = [name for name in self.sheets if name not in ("Summary", "Sources", "Guide")]

    def years(self, sheet):
        return {int(year): at for at, year in enumerate(self.sheets[sheet][HEADER_ROW]) if not isinstance(year, str)}

    def line(self, sheet, label):
        """The index and the cells of the one row whose label matches."""
        (found,) = [(at, row) for at, row in enumerate(self.sheets[sheet]) if re.search(label, row[0])]
        return found

    def section(self, sheet, name):
        rows = [*self.sheets[sheet], [""]]
        labels = [row[0] for row in rows]
        return rows[labels.index(name) + 1 : labels.index("", labels.index(name))] if name in labels else []

    def totals(self):
        return {
            (sheet, row[0], year): row[at]
            for sheet in self.categories
            for row in self.section(sheet, "Totals")
            for year, at in self.years(sheet).items()
            if row[at] != ""
        }

    def without_results(self, target, changes=()):
        """A copy whose formulas have no stored result. A change is a sheet, a label, a year and a value."""
        with zipfile.ZipFile(self.path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        for sheet, label, year, value in changes:
            name = f"xl/worksheets/sheet{list(self.sheets).index(sheet) + 1}.xml"
            column = self.years(sheet).get(year) or self.sheets[sheet][HEADER_ROW].index(year)
            cell = xl_rowcol_to_cell(self.line(sheet, label)[0], column)
            pattern = f'(<c r="{cell}" s="\\d+"><v>)[^<]*'.encode()
            parts[name], count = re.subn(pattern, f"\\g<1>{value!r}".encode(), parts[name])
            assert count == 1, f"{sheet}!{cell} is not a value"
        with zipfile.ZipFile(target, "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, STORED_RESULT.sub(b"", content))
        return target


def recalculated(files, folder):
    """All in one call, since LibreOffice is slow to start."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, *files)
    return {file.stem: Book(folder / file.name) for file in files}


def marts_totals(warehouse, inventory, region):
    """What Book.totals() should be."""
    rows = warehouse.rows(
        "from (from fct_emissions union all by name from fct_bunkers) where inventory = ? and region = ?",
        [inventory, region],
    )
    totals = {}
    for row in rows:
        figure = row["notation_key"] if row["emissions_t"] is None else row["emissions_t"]
        totals[row["category"], row["gas"], row["year"]] = figure
        if row["co2e_t"] is not None:
            key = row["category"], "Greenhouse gases", row["year"]
            totals[key] = totals.get(key, 0) + row["co2e_t"]
    return totals


def apart(found, expected):
    """The figures that differ by more than 1e-9 of themselves. Terms that cancel may leave a microgram."""

    def agree(first, second):
        if isinstance(first, int | float) and isinstance(second, int | float):
            return abs(first - second) <= (1e-9 * abs(second) if second else 1e-12)
        return first == second

    return {
        key: (found.get(key), expected.get(key))
        for key in found.keys() | expected.keys()
        if not agree(found.get(key), expected.get(key))
    }
