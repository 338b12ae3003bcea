"""Summary 3: the methods and the kinds of emission factor that a Party states."""

import re
from collections.abc import Iterator

from plumebook.crt_layout import LABELS
from plumebook.importing.cells import Figure, LeftOut, Year, gas_of, leave_out, place_of, words_in
from plumebook.importing.sectoral import SECTORS
from plumebook.importing.sheets import Outline, table_of, table_start
from plumebook.importing.spans import Stated
from plumebook.reader.grid import Grid

SHEETS = r"Summary ?3(s\d)?"
COLUMNS = {"method applied": "method", "emission factor": "emission_factor"}


def read_sheet(grid: Grid, year: Year, left_out: LeftOut) -> None:
    if table_start(grid) is None:
        leave_out(left_out, "sheets that hold no table of a submission", grid.file)
        return
    headers, rows = table_of(grid)
    columns = {
        index: (gas, COLUMNS[words[-1].lower()])
        for index, words in enumerate(headers)
        if words and words[-1].lower() in COLUMNS and (gas := gas_of(words[0]))
    }
    outline = Outline()
    for line, label, cells in rows:
        if re.match("(?i)use the following|note|documentation", label):
            break
        if sector := re.match(SECTORS, label.lower()):
            outline.path = [sector[1]]
        code = sector[1] if sector else outline.code(label)
        for index, (gas, column) in columns.items() if code in LABELS else ():
            if words := words_in(cells[index], column):
                year.methods[str(code), gas, column] = Figure(words, place_of(grid, index, line))
            elif cells[index]:
                leave_out(left_out, "cells of Summary 3 with a word that is not known", place_of(grid, index, line))


def rows(year: Year) -> Iterator[Stated]:
    """A parent has a row only for the words that its children lack, so that a revised child revises it too."""
    for code, gas in dict.fromkeys(key[:2] for key in year.methods):
        words, places = {}, []
        for column in COLUMNS.values():
            below = {
                word
                for (other, *same), figure in year.methods.items()
                if other.startswith(f"{code}.") and same == [gas, column]
                for word in figure.keys
            }
            if (figure := year.methods.get((code, gas, column))) and figure.keys - below:
                words[column] = ",".join(sorted(figure.keys - below))
                places.append(figure.place)
        if words:
            yield Stated({"category": code, "gas": gas}, words, places[0], holds=True)
