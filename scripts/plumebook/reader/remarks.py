"""Titles and notes. They are left out only if they say nothing that would change a figure."""

import re
from collections.abc import Iterator

import pyarrow.compute as pc

from plumebook.reader import spellings
from plumebook.reader.blocks import Block
from plumebook.reader.findings import Findings
from plumebook.reader.grid import matches, shown

MULTIPLIERS = {
    "thousand": r"thousands?|['’]000s?|\(000s?\)|000s|"
    r"(?:(?<=\bin )|(?<=[x×(\[:=])|(?<=[x×:=] )|^|(?=1[ ,.]?000 (?:pers|peop|inhab|head|t\b|ton|m[3³])))1[ ,.]?000s?(?![ ,.]?\d)|10(?:³|\^3)"
    r"|ths|tsd|tausend|milliers?|migliaia|(?<=en )miles|milhares|duizend|tys|tuhat|tusen|tusind|тыс\w*|χιλιάδες|千",
    "million": r"millions?|mio|mln|mn|1[ ,.]?000[ ,.]?000s?|10(?:⁶|\^6)|millionen|millones|milioni|milhões|miljoen|млн",
    "many": r"billions?|bn|mrd|milliards?|hundreds|lakhs?|crores?|млрд|万|10(?:[²⁴⁵⁷-⁹]|\^\d)|(?:multipl|divid|scale)\D{0,12}10+",
}
MULTIPLIER = "|".join(MULTIPLIERS.values())
UNIT = (
    r"(?-i:[kMGT]g|[kM]t|[MGTP]J|[kMGT]Wh|Ml|hl)|[kM]?toe|(?:kilo|mega|metric )?ton(?:ne)?s?|(?:kilo|giga)grams?"
    r"|(?:tera|giga|peta)joules?|m[3³]|cubic met(?:re|er)s|lit(?:re|er)s|(?:(?<=\bin )|(?<=[(\[])|^)t(?=\)|]|$)|%|per ?cent"
)
MENTION = rf"(?i)(?<![^\W\d_])(?:({MULTIPLIER})\.?(?: of)?(?: ({UNIT}))?|({UNIT}))(?!\w)(?! of oil)((?:/| per )[\w/]+)?"
# What a title may say that the figures are, and the tables in which a unit or basis has to say it too.
QUALIFIERS = {
    "gross": (r"gross (calorific|basis|cv)|\(gross\)|\bGCV\b|\bHHV\b", "fuel_use plant_fuel_use"),
    "wet": (r"\bwet (weight|mass|basis|ton)|\(wet\)", "sludge"),
    "dry": (r"\bdry (weight|mass|matter|basis|ton)|\(dry\)", "waste"),
    "CO2e": (r"CO[2₂][ -]?e(q|\b)", "reported_emissions measured_emissions landfill_gas methane_recovery"),
    "day": (r"per day|/day", "industrial_loads wastewater_loads wastewater_volumes trade_effluent waste"),
}


def check_remarks(remarks: list[tuple[int, str]], block: Block, findings: Findings) -> None:
    table = block.table
    if "unit" not in table.columns and not any(column.kind == "amount" for column in table.own_columns):
        return
    cases = [(line, text, block) for line, text in remarks]
    if "note" in block.cells:
        notes = pc.unique(block.cells["note"].filter(matches(block.cells["note"], r"^.{1,30}$"))).to_pylist()
        for note in filter(is_unit, notes):
            rows = block.only(pc.equal(block.cells["note"], note).to_numpy(zero_copy_only=False))
            cases.append((int(rows.lines[0]), note, rows))
    for line, text, rows in cases:
        for said in _disagreements(text[:2000], rows) if len(rows.lines) else ():
            remedy = "State it in the unit of each row" if "unit" in table.columns else "Give the figures in full"
            message = f"{shown(text)} says {shown(said)}, and the rows do not. {remedy}, or remove those words."
            findings.add("error", "unit_outside", message, block.file, line)


def is_unit(text: str) -> bool:
    """Whether a cell says a unit, and nothing else."""
    return bool(re.fullmatch(rf"(?i)[(\[]?(\w+ )?(in |units?: ?|[x×] ?)?{MENTION[4:]}( people| persons)?[)\].]?", text))


def _distinct(block: Block, name: str) -> list[str]:
    return pc.unique(block.cells[name]).to_pylist() if name in block.cells else [""]


def _disagreements(text: str, block: Block) -> Iterator[str]:
    units = {spellings.unit(unit or block.header_units.get("value", "")) for unit in _distinct(block, "unit")}
    stated = " ".join([*units, *_distinct(block, "basis")]).replace("GCV", "gross").lower()
    for word, (pattern, tables) in QUALIFIERS.items():
        found = re.search(pattern, text, re.IGNORECASE)
        if found and block.table.name in tables.split() and word.lower() not in stated:
            yield found[0]
    for found in re.finditer(MENTION, text):
        before, unit = text[: found.start()], (found[2] or found[3] or "") + (found[4] or "")
        is_quantity = re.search(r"(?<!\d)(?!(19|20)\d\d $)\d[\d.,]* ?$", before) and not re.search(
            r"\b1[ ,.]?000 $", before
        )
        is_name = re.match(r"(?i)\W*sources?\b", text) and not re.search(r"(?i)(\bin |[(\[]|units?: |[,;] )$", before)
        times = next((word for word, pattern in MULTIPLIERS.items() if re.fullmatch(pattern, found[1] or "", re.I)), "")
        if not is_quantity and not is_name and _disagrees(times or ("many" if found[1] else ""), unit, units):
            yield found[0]


def _disagrees(times: str, unit: str, units: set[str]) -> bool:
    said = spellings.scales(f"{times} {unit}".strip())
    pairs = [(scale, said[base]) for own in units for base, scale in spellings.scales(own).items() if base in said]
    if times and not unit:
        prefixes = {"thousand": ("thousand", "kt", "Gg"), "million": ("million", "Mt", "Tg")}.get(times, ())
        return "" in units or not any(own.startswith(prefixes) for own in units)
    is_scaled = bool(times) and not said
    # A blank unit is a count of people, or a parameter's own.
    return is_scaled or ("" in units and "/" in unit and not pairs) or bool(pairs) and all(a != b for a, b in pairs)
