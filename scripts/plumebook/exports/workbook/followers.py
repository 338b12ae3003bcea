"""Derived factors that follow from other terms of their sheet, as the seed ledger_factors says.

Each becomes a formula only where that gives the ledger's value. Elsewhere it stays fixed.
"""

from collections import defaultdict

from plumebook.exports.workbook.cells import Cell, Part, Span, agree, joined
from plumebook.project import seed
from plumebook.warehouse import Row


def make_live(terms: list[Row]) -> None:
    """`terms` are those of all sheets, since what is recovered may be shared among categories."""
    by_source: dict[tuple[object, ...], list[Row]] = defaultdict(list)
    for term in terms:
        by_source[term["year"], term["category"], term["source"], term["gas"]].append(term)
    for row in seed("ledger_factors"):
        if not row["share_of"] and not row["emissions_of"]:
            continue
        users = [term for term in terms if row["parameter"] in term["cells"]]
        if row["share_of"]:
            _shares_of_gross(row["parameter"], users, by_source)
            continue
        for term in users:
            emitting = by_source[term["year"], term["category"], term["source"], row["emissions_of"]]
            lines = {each["cell"].line for each in emitting} | {each["floor"] for each in emitting if "floor" in each}
            if lines:
                span = Span([line for line in term["cell"].line.sheet.terms if line in lines], term["year"])
                _follow(term["cells"][row["parameter"]], span.number, "SUM({0})", span)


def _shares_of_gross(parameter: str, terms: list[Row], by_source: dict[tuple[object, ...], list[Row]]) -> None:
    """An amount that several groups of terms deduct is shared among them as their gross amounts are."""
    sharing: dict[Cell, dict[Cell, list[Cell]]] = defaultdict(dict)
    for term in terms:
        amount = next((factor.parameter for factor in term["factors"] if factor.is_activity), None)
        if amount and term["constant"] < 0:
            sharing[_home(term["cells"][amount])][term["cells"][parameter]] = [
                each["cell"]
                for each in by_source[term["year"], term["category"], term["source"], term["gas"]]
                if each["constant"] > 0 and amount not in each["cells"] and each["fuel"] == term["fuel"]
            ]
    for shares in sharing.values():
        everything = list(dict.fromkeys(cell for gross in shares.values() for cell in gross))
        whole = sum(cell.number for cell in everything)
        for share, gross in shares.items():
            if gross and whole:
                own, of_all = joined("+", len(gross)), joined("+", len(everything), len(gross))
                value = sum(cell.number for cell in gross) / whole
                _follow(share, value, f"IF({own}=0,0,({own})/({of_all}))", *gross, *everything)


def _home(cell: Cell) -> Cell:
    return cell.parts[0] if cell.kind == "link" and isinstance(cell.parts[0], Cell) else cell


def _follow(cell: Cell, value: float, formula: str, *parts: Part) -> None:
    if cell.kind in ("derived", "link") and agree(value, cell.number):
        cell.line.note = cell.reference or cell.line.note
        cell.kind, cell.formula, cell.parts, cell.reference = "formula", formula, parts, ""
