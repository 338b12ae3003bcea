"""Fills our figures into a JSON file that was exported from the UNFCCC's reporting tool.

etf_variables.csv has the tool's identifiers, from the US EPA's list of the variables common to the CRF and the CRT.
"""

import csv
import json
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from plumebook.crt_layout import GASES, is_within
from plumebook.errors import UserError
from plumebook.exports.figures import ADDITIONAL, Figures
from plumebook.exports.sheets import Cell
from plumebook.files import written_whole
from plumebook.project import seed
from plumebook.warehouse import Row, Warehouse

VARIABLES = Path(__file__).with_name("etf_variables.csv")
# A key or a choice is a sum of bits. The tool has no NR.
BITS = {"C": 1, "CS": 4, "D": 8, "IE": 32, "NA": 256, "NR": 256, "NCV": 512, "NE": 1024, "NO": 2048, "PS": 16384}
BITS |= {"T1": 131072, "T2": 2097152, "T3": 4194304}
_PARTS = {row["quantity"] for row in seed("crt_columns") if row["part_of"]}
AMOUNTS = {row["quantity"] for row in seed("crt_quantities") if row["is_summed"] == "true"} - _PARTS


class Variable(NamedTuple):
    code: str
    fuel: str
    measure: str
    gas: str


def write(warehouse: Warehouse, out: Path, chosen: Row, template: Path) -> str:
    document, years = _read(template)
    stated = document["version"].get("country") if isinstance(document.get("version"), dict) else None
    country = warehouse.select("dim_region", region=chosen["region"])[0]["country"]
    if _is_other_country(stated, country):
        raise UserError(
            f"{template} is for {stated}, and the figures are of {chosen['region']}. Give that Party's file."
        )
    with VARIABLES.open(encoding="utf-8", newline="") as file:
        variables = {uid: Variable(*rest) for uid, *rest in csv.reader(file)}
    figures = Figures(warehouse, chosen)
    filled: dict[int, set[Variable]] = defaultdict(set)
    for year, values in years.items():
        places = [
            (value, found) for value in values if (found := variables.get(str(value.get("variable_uid")).lower()))
        ]
        parts = {(variable.code, variable.measure) for _, variable in places}
        divided = {
            (code.rsplit(".", up)[0], measure) for code, measure in parts for up in range(1, code.count(".") + 1)
        }
        for value, variable in places if year in figures.estimated else ():
            if _is_fillable(figures, year, variable, divided) and (cell := _cell(figures, year, variable)) is not None:
                kept = value["value"] if isinstance(value.get("value"), dict) else {}
                is_key = isinstance(cell, str)
                number = sum({BITS[key] for key in str(cell).split(",")}) if is_key else cell
                value["value"] = kept | {"type": "NK" if is_key else "numeric", "value": number}
                filled[year].add(variable)
    with written_whole(out) as draft:
        draft.write_text(json.dumps(document, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    said = [
        f"Wrote {out}, with {sum(map(len, filled.values())):,} values filled in. It has not been tried against the tool."
    ]
    if missing := sorted(year for year, codes in figures.estimated.items() if codes and year not in years):
        said.append(f"The template has no place for these years: {', '.join(map(str, missing))}.")
    if unplaced := _unplaced(figures, filled, list(years)):
        said += ["The template has no place for these figures:", *unplaced]
    return "\n".join(said)


def _is_other_country(stated: object, country: str | None) -> bool:
    from plumebook.reader import spellings

    named = spellings.country(stated) if isinstance(stated, str) else None
    return bool(named and country and named != country)


def _read(template: Path) -> tuple[dict[str, Any], dict[int, list[dict[str, Any]]]]:
    try:
        document = json.loads(template.read_bytes())
        years: dict[int, list[dict[str, Any]]] = defaultdict(list)
        for block in document["data"]["values"]:
            if str(block["inventory_year"]).isdigit():
                years[int(block["inventory_year"])] += [value for value in block["values"] if isinstance(value, dict)]
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise UserError(
            f"{template} is not a JSON file of the reporting tool, with data.values for each year. Export it again."
        ) from error
    return document, years


def _is_fillable(figures: Figures, year: int, variable: Variable, divided: set[tuple[str, str]]) -> bool:
    """A parent of our categories is filled only where the template does not break it down."""
    return (
        variable.measure in ADDITIONAL
        or figures.is_ours(year, variable.code)
        or (variable.code, variable.measure) not in divided
    )


def _cell(figures: Figures, year: int, variable: Variable) -> Cell:
    code, fuel, measure, gas = variable
    if measure == "basis":
        return "NCV" if isinstance(figures.own(year, code, "activity", "", fuel), float) else None
    if measure not in ("method", "factor"):
        return figures.own(year, code, measure, gas, fuel)
    cell = figures.cells.get((year, code, "emissions", gas, fuel))
    if not cell or not cell["is_ours"]:
        return None
    return "NA" if cell["our_key"] else cell["method" if measure == "method" else "factor_source"]


def _unplaced(figures: Figures, filled: dict[int, set[Variable]], years: list[int]) -> list[str]:
    found: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for (year, measure, gas), entries in sorted(figures.entries.items()):
        places = [variable for variable in filled[year] if variable[2:] == (measure, gas)]
        for entry in entries if year in years and measure in AMOUNTS and figures.estimated[year] else ():
            has_place = any(
                is_within(entry.code, at.code) and entry in figures.matching(year, at.code, measure, gas, at.fuel)
                for at in places
            )
            if isinstance(entry.value, float) and entry.value and not has_place:
                name = f"{measure} of {gas}" if gas in GASES else measure.replace("_", " ")
                found[entry.code, figures.fuel_label(entry.code, entry.fuel) or "", name].append(year)
    return [
        f"- {', '.join(filter(None, key))}: {', '.join(map(str, sorted(set(at))))}" for key, at in sorted(found.items())
    ]
