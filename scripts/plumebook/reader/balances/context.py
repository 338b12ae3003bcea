"""What holds for a whole table: the year, region, unit and axis that its titles, its sheet or `extracts` give it."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from plumebook.reader.balances.basis import Basis, fuels_named, read_basis
from plumebook.reader.balances.cells import Cells, Label, refuse_part_year
from plumebook.reader.balances.meanings import Vocabulary, column_role
from plumebook.reader.balances.report import Place, Refusal, Report
from plumebook.reader.balances.titles import Said, country, is_remark, part_of_year, said
from plumebook.reader.grid import Grid, shown

KEYS = ("year", "region")
RATE = r"(?i)\b(?:per|por|par) (?:day|día|jour|capita|cápita|habitante?|month|mes|mois)\b|/(?:d|day|día|j)\b|\bequivalente?s?\b"


@dataclass
class Stated:
    """The rows of `extracts` that reach a sheet: for any file, for its file, and for the sheet itself."""

    any_file: dict[str, str] = field(default_factory=dict)
    file: dict[str, str] = field(default_factory=dict)
    sheet: dict[str, str] = field(default_factory=dict)


@dataclass
class Context:
    """`remarks` are the titles and notes without the units that were understood."""

    cells: Cells
    grid: Grid
    report: Report
    keys: dict[str, str] = field(default_factory=dict)
    labels: dict[str, Label] = field(default_factory=dict)
    headings: list[Label] = field(default_factory=list)
    units: list[tuple[int, str, str]] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)
    basis: Basis = field(default_factory=Basis)


def file_of(grid: Grid) -> str:
    return grid.file.removesuffix(f" [{grid.name}]")


def read_titles(contexts: list[Context], vocabulary: Vocabulary, own_regions: dict[str, str]) -> None:
    """For the tables of one sheet. The first table's titles may speak of all, and so may the last one's notes."""
    for context in contexts:
        grid, cells = context.grid, context.cells
        levels = [cells.titles, contexts[0].cells.titles, [(0, grid.name)], [(0, Path(file_of(grid)).stem)]]
        texts = [[(line, text, said(text, own_regions)) for line, text in level] for level in levels]
        for name in KEYS:
            found = [_mentions(level, name) for level in texts]
            if own := _one_of(name, found, context, is_alone=len(contexts) == 1):
                context.keys[name] = own
            if not any(found[:2]) and (grid.is_sheet and not found[2] or not grid.is_sheet) and own:
                context.keys[f"{name} of file"] = own
        notes = [(line, text, said(text, own_regions)) for line, text in cells.footnotes]
        if context is not contexts[-1]:
            notes += [(line, text, said(text, own_regions)) for line, text in contexts[-1].cells.footnotes]
        titles = next((level for level in texts if any(stated.units for _, _, stated in level)), [])
        context.units = [(line, text, unit) for line, text, stated in titles + notes for unit in stated.units]
        context.remarks = sorted({(line, stated.without_units) for line, _, stated in texts[0] + texts[1] + notes})
        _read_labels(context, [texts[0], texts[2], texts[3]], vocabulary)
        written = sorted({(line, text) for line, text, _ in texts[0] + texts[1] + texts[2] + notes})
        context.basis = read_basis(written, cells, context.labels, vocabulary)
        for line, text, _ in texts[0] + texts[2]:
            if not is_remark(text) and (words := part_of_year(text)):
                raise refuse_part_year(words, Place(line or None))


def _mentions(level: list[tuple[int, str, Said]], name: str) -> set[str]:
    titles = [stated for _, text, stated in level if not is_remark(text)]
    return {each for stated in titles for each in (stated.years if name == "year" else stated.regions)}


def _one_of(name: str, found: list[set[str]], context: Context, is_alone: bool) -> str:
    """The nearest statement decides. A sheet's name settles a title that has several, and must not contradict it."""
    own, first, sheet, file = found
    titled = own or first
    if titled & sheet:
        titled &= sheet
    elif len(titled) == len(sheet) == 1 and is_alone and context.grid.is_sheet:
        context.keys[f"{name} in doubt"] = f"its title says {min(titled)} and its sheet's name {min(sheet)}"
        return ""
    chosen = titled or sheet or file
    if len(chosen) > 1:
        context.keys[f"{name} in doubt"] = f"its title or name has {' and '.join(sorted(chosen))}"
    return min(chosen) if len(chosen) == 1 else ""


def _read_labels(context: Context, levels: list[list[tuple[int, str, Said]]], vocabulary: Vocabulary) -> None:
    """A title may be the one fuel or sector of its table, or the block that all its rows are in."""
    for _, _, stated in (each for level in levels for each in reversed(level)):
        name = " ".join(word for word in stated.other_words if not column_role(word) and word != "table")
        forms = [stated.without_units, name, re.sub(r"^\d[\d ]*", "", name)]
        for axis in context.cells.lacking:
            if axis not in context.labels and (form := next((f for f in forms if vocabulary.read(axis, f)), "")):
                context.labels[axis] = Label(form)
        for form in forms:
            reading = vocabulary.read("flow", form)
            if reading and reading.meaning.kind == "root" and not context.headings:
                context.headings.append(Label(form))


def settle_keys(context: Context, stated: Stated, others: list[Context]) -> None:
    """`extracts` beats a title, unless it speaks of several tables that state different things themselves."""
    for name in KEYS:
        own = context.keys.get(name, "")
        given = stated.file.get(name) or stated.any_file.get(name, "")
        differs = len({other.keys[name] for other in others if name in other.keys}) > 1
        is_nearer = differs or f"{name} of file" in context.keys and name not in stated.file
        chosen = stated.sheet.get(name) or (own if own and is_nearer else given or own)
        is_needed = any(name not in row.keys and name not in columns[0].keys for row, columns, _ in context.cells.rows)
        if is_needed and own and own != chosen and (name == "year" or country(chosen) not in (None, own)):
            message = (
                f"its title or name says {own}, and extracts says {chosen}, which is used. Mend the one that is wrong."
            )
            context.report.once("warning", "extract", message)
        context.keys[name] = chosen


def refuse_without(context: Context, names: list[str], place: Place) -> Refusal:
    doubts = [context.keys[f"{name} in doubt"] for name in names if f"{name} in doubt" in context.keys]
    if doubts:
        return Refusal("unreadable", f"{doubts[0]}. Keep one {names[0]}, or state it in extracts.")
    remedy = "Add the column, put it in the title or the sheet's name, or state it in extracts."
    return Refusal("unreadable", f"this balance has no {' and no '.join(sorted(names))}. {remedy}", place)


def usual_unit(context: Context, own_units: set[str], vocabulary: Vocabulary) -> str:
    """The unit of the figures whose row and column state none."""
    mentions = [each for each in context.units if each[2] not in own_units] or context.units
    for line, text, unit in mentions:
        is_of_one_fuel = (line, text) in context.cells.footnotes and fuels_named(text, vocabulary)
        if unit != mentions[0][2] or is_of_one_fuel:
            message = f"{shown(text)} gives a unit for only some of the figures. State each fuel's unit in its label."
            raise Refusal("unit_outside", message, Place(line or None))
    for line, text in context.remarks if mentions else ():
        if (rate := re.search(RATE, text)) and any(line == own for own, _, _ in mentions):
            message = f"{shown(rate[0])} is a part of the unit that is not known. Give a year's fuel in TJ, kt or m3."
            raise Refusal("unit_outside", message, Place(line or None))
    return mentions[0][2] if mentions else ""
